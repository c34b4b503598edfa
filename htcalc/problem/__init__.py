"""What a problem is: declared inputs and results, its kind, and its solution."""
