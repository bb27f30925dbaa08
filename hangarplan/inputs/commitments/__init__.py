"""Turn the commitments in tables and flags into those of the problem."""
