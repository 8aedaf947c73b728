"""A fleet's records, and what is wrong with them."""
