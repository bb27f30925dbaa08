"""The two networks, and their file: plain JSON, which can run no code."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.json_text import parse_json
from hangarplan.solvers.dqn.episode import Episode
from hangarplan.solvers.dqn.features import FEATURES

MODEL_FILE = "model.json"
# Every file states these two. The version rises with any change that older code cannot read.
FORMAT = "hangarplan-dqn"
FORMAT_VERSION = 1
# A larger file is refused unread.
MOST_BYTES = 2_000_000
# Within these two bounds, no Q-value overflows.
_MOST_LAYERS = 8
_LARGEST_WEIGHT = 1e6

# A network has a weight matrix and a bias for each layer, as arrays of numpy or of jax.
Network = list[tuple[Any, Any]]


def q_values(network: Network, rows: Any) -> Any:
    """Return the Q-value of each row. Every aircraft is scored by the same weights."""
    for weights, bias in network[:-1]:
        rows = rows @ weights + bias
        # This is the rectifier, in a form that numpy and jax share.
        rows = rows * (rows > 0)
    weights, bias = network[-1]
    return (rows @ weights + bias)[..., 0]


@dataclass(frozen=True, eq=False)
class Model:
    """A way of choosing that takes the allowed aircraft with the highest Q-value."""

    heavy: Network
    a_checks: Network

    def __call__(self, episode: Episode) -> int:
        values = q_values(self.heavy if episode.heavy else self.a_checks, episode.rows)
        return int(np.where(episode.allowed, values, -np.inf).argmax())

    def to_bytes(self) -> bytes:
        """Return the content of the model's file."""
        stored = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "features": FEATURES,
            "heavy": _stored_layers(self.heavy),
            "light": _stored_layers(self.a_checks),
        }
        return json.dumps(stored).encode() + b"\n"

    @classmethod
    def from_bytes(cls, content: bytes, name: str = "the model") -> "Model":
        """Read the content of a model's file. If it is unfit, raise InputError with this name."""
        if len(content) > MOST_BYTES:
            raise InputError(f"{name} is over {MOST_BYTES:,} bytes, too large to be a model")
        try:
            stored = parse_json(content)
        except ValueError:
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise InputError(f"{name} is damaged, or is no model that `hangarplan train` wrote")
        version = stored.get("format_version")
        if type(version) is int and version != FORMAT_VERSION:
            raise InputError(
                f"{name} has format version {version}, and this hangarplan reads version "
                f"{FORMAT_VERSION}: upgrade hangarplan, or train a new model"
            )
        try:
            if type(version) is not int or stored["features"] != list(FEATURES):
                raise ValueError
            return cls(_read_network(stored["heavy"]), _read_network(stored["light"]))
        except (KeyError, TypeError, ValueError, OverflowError):
            raise InputError(f"{name} is damaged: train a new model") from None


def _stored_layers(network: Network) -> list[dict[str, Any]]:
    return [{"weights": weights.tolist(), "bias": bias.tolist()} for weights, bias in network]


def _read_network(layers: Any) -> Network:
    """Return the stored layers as arrays, or raise ValueError if they do not make a network."""
    network = [(np.array(each["weights"], float), np.array(each["bias"], float)) for each in layers]
    width = len(FEATURES)
    for weights, bias in network:
        if bias.ndim != 1 or weights.shape != (width, len(bias)):
            raise ValueError
        # Not-a-number fails this too.
        if not all(np.abs(each).max() <= _LARGEST_WEIGHT for each in (weights, bias)):
            raise ValueError
        width = len(bias)
    if width != 1 or len(network) > _MOST_LAYERS:
        raise ValueError
    return network
