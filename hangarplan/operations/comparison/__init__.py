"""Daily policies, compared on common sample paths."""
