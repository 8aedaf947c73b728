"""What a revision puts under watch: its trials, and the bounds of its extensions."""
