"""The input of a night of line maintenance."""
