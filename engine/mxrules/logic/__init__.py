"""Typed conditions and decision graphs, with their traces and proofs."""
