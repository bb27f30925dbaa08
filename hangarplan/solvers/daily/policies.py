"""The policies by name. Each entry makes a fresh policy, for one path."""

from collections.abc import Callable

from hangarplan.solvers.daily.adp import DeterministicAdp, HybridAdp
from hangarplan.solvers.daily.fixed import Fixed
from hangarplan.solvers.daily.policy import Policy, PolicyContext
from hangarplan.solvers.daily.replan import Replan
from hangarplan.solvers.daily.simple import Myopic, Thrifty

POLICIES: dict[str, Callable[[PolicyContext], Policy]] = {
    "myopic": Myopic,
    "thrifty": Thrifty,
    "adp-d": DeterministicAdp,
    "adp-ds": HybridAdp,
    "fixed": Fixed,
    "replan": Replan,
}
