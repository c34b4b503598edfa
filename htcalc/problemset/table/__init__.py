"""A CSV or TSV file, with a problem in each row."""
