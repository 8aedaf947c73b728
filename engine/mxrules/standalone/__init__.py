"""What needs no programme: one fit, one system, and the starter that `init` writes."""
