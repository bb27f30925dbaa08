"""Line maintenance with tail assignment, after Lagos, Delgado and Klapp (2019).

`planning`, `simulating`, `training` and `settings` hold the public functions. They use:

    inputs/        a planner's files become a night
    reports/       a planned night, or a comparison of policies, becomes a folder
    experiments/   sample paths, on which policies are compared and a value function is learnt
    policies/      the policies by name, and playing one night after night
    optimisation/  the MIP of a night, and the heuristics that solve it
    checker.py     an independent check of every decision
    problem/       a night, a decision, and the rules that give its outcome

As in the paper, the loop variables `a`, `i` and `k` index a night's aircraft, lines and tasks.
"""
