"""Failure conditions, the lives of their components, and the FMEA."""
