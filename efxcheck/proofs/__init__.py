"""Z3 obligations for a reduction, from the same code that builds its instances."""
