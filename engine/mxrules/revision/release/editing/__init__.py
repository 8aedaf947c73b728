"""Edits to the files that people keep, which leave every other byte as it was."""
