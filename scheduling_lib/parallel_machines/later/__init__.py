"""Parallel machines: methods that are not the book's, and the forms of its own that large problems need."""
