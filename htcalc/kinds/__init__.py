"""The kinds of problem: what each takes and gives, and the order of its steps."""
