"""Writes docs/validation.md: published and reference values beside the engine's own."""
