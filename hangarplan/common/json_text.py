"""Parsing JSON that may have been damaged or edited by hand."""

import json
from typing import Any

# Our files nest about ten deep. Python runs out of stack on values that nest some hundred deep.
_DEEPEST = 64


def parse_json(text: str | bytes) -> Any:
    """Return the value of a JSON text. Raises ValueError if it is malformed or nested too deep."""
    too_deep = ValueError(f"its brackets are nested more than {_DEEPEST} deep")
    try:
        content = json.loads(text)
    except RecursionError:
        raise too_deep from None
    level = [content]
    for _ in range(_DEEPEST + 1):
        containers = [value for value in level if isinstance(value, dict | list)]
        if not containers:
            return content
        level = []
        for container in containers:
            level.extend(container.values() if isinstance(container, dict) else container)
    raise too_deep
