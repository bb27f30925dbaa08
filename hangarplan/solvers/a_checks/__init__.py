"""A-checks around a given heavy plan.

Each aircraft's A-checks are a shortest path through the days, and the paths compete for A slots.
"""
