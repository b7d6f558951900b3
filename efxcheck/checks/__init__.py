"""The methods that test a claim, and the results and certificates that they leave."""
