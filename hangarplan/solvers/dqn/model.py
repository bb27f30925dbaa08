"""The two networks, and their file: plain JSON, which can run no code."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.solvers.dqn.episode import Episode
from hangarplan.solvers.dqn.features import FEATURES

MODEL_FILE = "model.json"
FORMAT, FORMAT_VERSION = "hangarplan-dqn", 1
MOST_BYTES = 2_000_000
_MOST_LAYERS, _LARGEST_WEIGHT = 8, 1e6  # so that no score overflows

# A weight matrix and a bias for each layer, as arrays of numpy or of jax.
Network = list[tuple[Any, Any]]


def scores(network: Network, rows: Any) -> Any:
    """The Q-value of each row. Every aircraft is scored by the same weights."""
    for weights, bias in network[:-1]:
        rows = rows @ weights + bias
        rows = rows * (rows > 0)
    weights, bias = network[-1]
    return (rows @ weights + bias)[..., 0]


@dataclass(frozen=True, eq=False)
class Model:
    heavy: Network
    light: Network

    def __call__(self, episode: Episode) -> int:
        values = scores(self.heavy if episode.heavy else self.light, episode.rows)
        return int(np.where(episode.allowed, values, -np.inf).argmax())

    def to_bytes(self) -> bytes:
        networks = {
            name: [{"weights": weights.tolist(), "bias": bias.tolist()} for weights, bias in layers]
            for name, layers in (("heavy", self.heavy), ("light", self.light))
        }
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "features": FEATURES}
        return json.dumps(head | networks).encode() + b"\n"

    @classmethod
    def from_bytes(cls, content: bytes, name: str = "the model") -> "Model":
        if len(content) > MOST_BYTES:
            raise InputError(f"{name} is over {MOST_BYTES:,} bytes, too large to be a model")
        try:
            stored = json.loads(content)
        except (ValueError, RecursionError):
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
            return cls(_network(stored["heavy"]), _network(stored["light"]))
        except (KeyError, TypeError, ValueError, OverflowError):
            raise InputError(f"{name} is damaged: train a new model") from None


def _network(layers: Any) -> Network:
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


def read_model_file(path: Path) -> bytes:
    try:
        file = path / MODEL_FILE if path.is_dir() else path
        if not file.is_file():
            raise InputError(f"{file} is not a file: name a model, or a folder that `train` wrote")
        with file.open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    Model.from_bytes(content, str(file))
    return content
