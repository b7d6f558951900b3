"""*Minimizing the Cost of EFx Allocations*, by Eva Deltl: its claims, our findings, and their pages."""
