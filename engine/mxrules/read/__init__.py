"""Files to models and tables, keeping the position of everything read."""
