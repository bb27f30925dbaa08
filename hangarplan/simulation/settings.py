"""All besides the case that decides a simulation, checked with the names of its flags."""

from collections.abc import Collection, Sequence
from typing import Annotated

from pydantic import Field

from hangarplan.errors import InputError
from hangarplan.policies.daily.paths import Noise
from hangarplan.policies.daily.policies import POLICIES
from hangarplan.policies.daily.policy import Parameters
from hangarplan.reports.words import listed
from hangarplan.settings import Settings, Share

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


def policy_names(given: str | Sequence[str], known: Collection[str] = POLICIES) -> list[str]:
    names = list(dict.fromkeys([given] if isinstance(given, str) else given))
    choice = f"the policies are {listed(list(known), len(known))}"
    if not names:
        raise InputError(f"--policy is missing: {choice}")
    if unknown := [name for name in names if name not in known]:
        raise InputError(*(f"--policy {name}: {choice}" for name in unknown))
    return names
