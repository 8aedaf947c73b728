"""A whole check moved to a longer interval: where each of its tasks goes, and at what cost."""
