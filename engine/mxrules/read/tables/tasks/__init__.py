"""A task list's rows."""
