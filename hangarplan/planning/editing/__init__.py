"""A run's schedule under a planner's hand: edits, and at once what they do to cost and risk."""
