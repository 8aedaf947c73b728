"""A finished review to HTML, Markdown, PDF, XLSX and JSON. Nothing is decided here."""
