"""The monthly watch: extensions and trials in service, and the fleet's alert levels."""
