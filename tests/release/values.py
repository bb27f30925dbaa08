"""Compare stored values with those of today. Keys that were added since do not count."""

import math

# These differ from one run to the next.
CLOCKED = ("seconds", "seconds_per_day", "slowest_day_seconds", "modified")


def changed_values(stored, now):
    """List each stored value that is missing or not exactly the same."""
    return list(_changes(stored, now, "", figures_only=False))


def changed_figures(stored, now):
    """List each stored figure, date or name that is missing or different.

    This is for what is worked out again. Sentences are free to be reworded, and the last digits
    of a number may depend on the processor.
    """
    return list(_changes(stored, now, "", figures_only=True))


def _changes(stored, now, place, figures_only):
    if figures_only and _is_prose(stored) and type(now) is type(stored) and now:
        return
    if isinstance(stored, dict) and isinstance(now, dict):
        for key, value in stored.items():
            if key not in now:
                yield f"{place}{key} is gone"
            elif not (figures_only and key in CLOCKED):
                yield from _changes(value, now[key], f"{place}{key} > ", figures_only)
    elif isinstance(stored, list) and isinstance(now, list) and len(stored) == len(now):
        for index, value in enumerate(stored):
            yield from _changes(value, now[index], f"{place}{index} > ", figures_only)
    elif stored != now and not (figures_only and _is_close(stored, now)):
        yield f"{place}was {stored!r}, and is {now!r}"


def _is_prose(value):
    if isinstance(value, list):
        return bool(value) and all(map(_is_prose, value))
    return isinstance(value, str) and " " in value


def _is_close(first, second):
    are_numbers = isinstance(first, int | float) and isinstance(second, int | float)
    return are_numbers and math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)


def without(mapping, *keys):
    return {key: value for key, value in mapping.items() if key not in keys}
