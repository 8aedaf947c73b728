"""System files in YAML, Open-PSA XML and GraphML, read and written."""
