"""How claims are tested: the methods, the shards they are cut into, and the certificates they leave."""
