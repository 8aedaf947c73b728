"""The dossier's words. They live in templates/wording/, and code names them by key."""
