"""Training the deep Q-learning planner on a case."""
