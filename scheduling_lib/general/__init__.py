"""Methods that are not the book's, and that serve several kinds of problem: rules, a search, and CP-SAT."""
