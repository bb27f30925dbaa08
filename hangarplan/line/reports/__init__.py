"""A night of line maintenance in the planner's terms, and the policies compared.

Start at `folder` for a night, and at `simulation_folder` for a comparison of policies.
"""
