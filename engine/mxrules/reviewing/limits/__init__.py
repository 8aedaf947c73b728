"""The ladder of limits: the fits that feed it, each formula, and rounding."""
