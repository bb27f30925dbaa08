"""All besides the inputs that decides an allocation, checked with the names of its flags."""

import math
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hangarplan.common.settings import Price, Settings


def _shares(value: Any) -> tuple[float, ...]:
    with suppress(TypeError, ValueError):
        parts = value.split(",") if isinstance(value, str) else value
        shares = [float(str(part).strip().removesuffix("%")) for part in parts]
        total = sum(shares)
        if len(shares) == 3 and min(shares) >= 0 and any(math.isclose(total, n) for n in (1, 100)):
            return tuple(share / round(total) for share in shares)
    raise ValueError("should be morning, afternoon and night, adding up to 100, such as 40,40,20")


class TaskSettings(Settings):
    method: Literal["improved", "wfd", "exact"]
    shift_days: Annotated[int, Field(ge=0, le=366)]
    most_per_task: Annotated[int, Field(ge=1, le=1_000)]
    shift_shares: Annotated[tuple[float, float, float], BeforeValidator(_shares)]
    hours_a_day: Annotated[float, Field(gt=0, le=24)] | None
    extra_hour_cost: Price
    time_limit: Annotated[float, Field(gt=0)] | None
    seed: Annotated[int, Field(ge=0)]
