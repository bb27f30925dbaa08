"""The warnings of `check` that a plan carries too, as its reader may never have run `check`."""

from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.validation.plausibility import fleet_warnings


def suspect_figures(loaded: LoadedCase) -> list[str]:
    """Return the warnings on figures of the fleet that look wrong and could make a date late."""
    return of_rank(fleet_warnings(loaded.resolved.stated_fleet), Rank.WARNING)
