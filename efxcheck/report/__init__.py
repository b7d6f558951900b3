"""Pages and drawings for any claim. They are rendered from a run's results alone."""
