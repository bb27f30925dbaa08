"""Turn a project, in tails and dates, into a problem, in indices, and fill the project's gaps.

`problem.build_problem` is the way in. It lists the steps, and the other modules each do one.
"""
