"""What the past says of the future: flying from a log, and check lengths from past checks.

`log.read_log` turns any kind of utilisation log into spans of days, and `flying.learn_flying` turns
those into a forecast. `lengths.LearnedLengths` does the same for check lengths. The method is in
docs/learning.md.
"""
