"""A live preview of the dossier, rebuilt in memory whenever a file is saved."""
