"""Transfer lines: the forms of the book's methods that large problems need."""
