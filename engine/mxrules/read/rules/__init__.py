"""Ruleset files to the rules in force."""
