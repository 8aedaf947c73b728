"""The changes that are asked for, held against the checklist. It decides nothing."""
