"""A night of line maintenance in the planner's terms, and the policies compared."""
