"""The MIP of one night, and the heuristics that solve it.

Start at `solver`, or at `bound` for the perfect-information bound.

`night_model` builds the model, as far ahead as a `horizon` says. Its parts are `tail_assignment`
with its `time_grid`, `labour_rows`, `backlog` and `best_windows`. `linear_model` hands it to HiGHS.

The solver makes the relaxation whole by `diving`, steered by `window_rewards`. `rounding` turns
the result into a decision, by `matching`, `packing` and `completion`. The `airline_rule` needs no
model, and is the fallback when the `time_limit` runs out.
"""
