"""A run: its shards, where they execute, and the files that it stores and publishes."""
