"""Replanning: whether an old plan still holds under new facts, how to restore it, what changed.

`old_plan` reads the old plan, `carry_over` loads the new input with the old run's flags, and
`matching` finds each old check in the new programme. `standing` judges whether the plan holds, and
`replanner` keeps it or searches near it. `changes` then lists what moved, with the reasons.
"""
