"""What changed between revisions, who approved it, and its release."""
