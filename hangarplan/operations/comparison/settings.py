"""All besides the case that decides a simulation, checked with the names of its flags."""

from typing import Annotated

from pydantic import Field

from hangarplan.common.settings import Settings, Share
from hangarplan.solvers.daily.paths import Noise
from hangarplan.solvers.daily.policy import Parameters

_Days = Annotated[int, Field(ge=0, le=36_500)]
_Penalty = Annotated[float, Field(ge=0, le=1e30)]


class PathSettings(Settings):
    paths: Annotated[int, Field(ge=1, le=100_000)]
    noise: Noise
    seed: Annotated[int, Field(ge=0)]


class _GivenParameters(Settings):
    a_threshold_days: _Days | None
    heavy_threshold_days: _Days | None
    discount: Share | None
    extra_slot_penalty: _Penalty | None
    wasted_slot_penalty: _Penalty | None
    samples: Annotated[int, Field(ge=1, le=1_000)] | None
    a_lookahead_days: _Days | None
    heavy_lookahead_days: _Days | None


def checked_parameters(given: dict[str, float | None]) -> Parameters:
    """What is None stays the paper's."""
    return Parameters(**_GivenParameters.checked(**given).model_dump(exclude_none=True))
