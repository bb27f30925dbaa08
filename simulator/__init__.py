"""The rules: problem and schedule types, calendar, cost and compiled kernels.

There are two models. In the heavy model, a schedule lists C- and D-checks only, and each A-check
happens on its due day. In the full model, it lists the A-checks too, or may use tolerance.

An interval is an aircraft's time in service up to its next check. A B-check counts as an A-check
that restarts the B counters too. Throughout the engine, `i` is an aircraft's place in the fleet,
`j` a heavy check's place in its programme, `k` an A-check's place, and `s` a scenario's.
"""
