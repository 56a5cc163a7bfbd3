"""Tours: methods from after 1975, and the forms of the book's own that large problems need."""
