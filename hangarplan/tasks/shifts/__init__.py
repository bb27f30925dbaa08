"""The first days of the allocated work, placed step by step in shifts.

`planner` runs the other modules in turn. See docs/shifts.md.
"""
