"""Where 6ddf76c kept `Outcome`. Its pickles name that place, so it stays."""
