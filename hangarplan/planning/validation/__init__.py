"""A look at an input before planning: its errors, what is suspect, and what falls due."""
