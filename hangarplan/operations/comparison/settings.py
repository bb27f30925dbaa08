"""All besides the case that decides a simulation, checked with the names of its flags."""

from typing import Annotated

from pydantic import Field

from hangarplan.common.settings import Settings, Share
from hangarplan.solvers.daily.paths import Noise
from hangarplan.solvers.daily.policy import Parameters

_Days = Annotated[int, Field(ge=0, le=36_500)]
_Penalty = Annotated[float, Field(ge=0, le=1e30)]


class PathSettings(Settings):
    """How many sample paths are drawn, and how."""

    paths: Annotated[int, Field(ge=1, le=100_000)]
    noise: Noise
    seed: Annotated[int, Field(ge=0)]


class GivenParameters(Settings):
    """The parameters of the policies as the user gave them. `simulate` explains each."""

    a_threshold_days: _Days | None
    heavy_threshold_days: _Days | None
    discount: Share | None
    extra_slot_penalty: _Penalty | None
    wasted_slot_penalty: _Penalty | None
    samples: Annotated[int, Field(ge=1, le=1_000)] | None
    a_lookahead_days: _Days | None
    heavy_lookahead_days: _Days | None

    def with_defaults(self) -> Parameters:
        """Return the parameters, with the paper's value for each that was not given."""
        return Parameters(**self.model_dump(exclude_none=True))
