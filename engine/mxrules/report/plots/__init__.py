"""Plots and drawings, as data that a template turns into SVG."""
