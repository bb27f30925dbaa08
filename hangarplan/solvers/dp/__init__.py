"""The dynamic programme for A- and heavy checks together (Deng et al., 2021)."""

from hangarplan.solvers.dp.induction import plan_by_dp

__all__ = ["plan_by_dp"]
