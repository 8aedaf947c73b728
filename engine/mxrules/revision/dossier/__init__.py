"""A dossier's folder: its manifest, its signatures, and their verification."""
