"""One module for each format that a dossier is written in."""
