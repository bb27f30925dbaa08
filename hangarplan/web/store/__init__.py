"""The runs folder, and what the screen keeps in it. A run folder is only ever read."""
