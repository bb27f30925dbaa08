"""Algorithms that take a problem and give a schedule. None of them reads a file."""
