"""Task lists, records and life tables, from CSV and XLSX files as people keep them."""
