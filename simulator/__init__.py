"""The rules: problem and schedule types, calendar, cost and compiled kernels."""
