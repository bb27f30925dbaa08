"""When a stage of the search stops."""

from collections.abc import Callable

# A cost that is within this share of its lower bound counts as optimal.
OPTIMALITY_GAP = 1e-4

# A stage calls this with the share of its work that is done, which is shown as progress. The
# answer is True if the stage must stop, because time is up or Ctrl-C was pressed.
StoppingRule = Callable[[float], bool]
