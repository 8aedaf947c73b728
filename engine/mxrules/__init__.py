"""A declarative rules engine for aircraft maintenance programmes."""

__version__ = "0.1.0"
