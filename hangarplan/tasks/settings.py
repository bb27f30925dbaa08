"""All besides the inputs that decides an allocation and its shifts."""

import math
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hangarplan.common.settings import Price, Settings


def _parse_shift_shares(value: Any) -> tuple[float, ...]:
    """Turn "40,40,20", or three numbers that add up to 1 or to 100, into shares of 1."""
    with suppress(TypeError, ValueError):
        parts = value.split(",") if isinstance(value, str) else value
        shares = [float(str(part).strip().removesuffix("%")) for part in parts]
        total = sum(shares)
        adds_up = math.isclose(total, 1) or math.isclose(total, 100)
        if len(shares) == 3 and min(shares) >= 0 and adds_up:
            return tuple(share / round(total) for share in shares)
    raise ValueError("should be morning, afternoon and night, adding up to 100, such as 40,40,20")


class TaskSettings(Settings):
    """The options of `allocate`, which describes them. An allocation's folder stores them."""

    method: Literal["improved", "wfd", "exact"]
    shift_days: Annotated[int, Field(ge=0, le=366)]
    most_per_task: Annotated[int, Field(ge=1, le=1_000)]
    shift_shares: Annotated[tuple[float, float, float], BeforeValidator(_parse_shift_shares)]
    hours_a_day: Annotated[float, Field(gt=0, le=24)] | None
    extra_hour_cost: Price
    time_limit: Annotated[float, Field(gt=0)] | None
    seed: Annotated[int, Field(ge=0)]
