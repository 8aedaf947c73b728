"""Dispositions and releases, written back into the programme's own files."""
