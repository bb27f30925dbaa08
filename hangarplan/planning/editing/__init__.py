"""Editing a run's schedule by hand, and seeing at once what each edit does to cost and risk.

`draft` is the public face. `edits` has the kinds of edit, `state` applies them, and `rescoring`
scores the result. `board`, `detail`, `figures` and `score` turn that into `views`: plain data.
"""
