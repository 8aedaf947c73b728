"""Mutation testing of the decision path. `python -m tools.mutation --help` says how."""
