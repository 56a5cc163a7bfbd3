"""Fast versions of chapter 2's methods, for orders too large for the plain ones."""
