"""A fleet's records to censored lives, with their data quality."""
