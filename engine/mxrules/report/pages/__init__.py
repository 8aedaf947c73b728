"""What each page of a dossier says, as blocks that every format can set."""
