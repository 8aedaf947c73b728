"""Text, numbers and dates under their headers, from separated text or a workbook."""
