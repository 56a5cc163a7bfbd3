"""Methods that are not in the book, most from after 1975, and the NumPy versions of its generators."""
