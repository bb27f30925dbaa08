"""What was assumed on the way, gathered so that each thing is said once."""

from collections import defaultdict

from hangarplan.common.wording import LONG_LIST, listed


class Assumptions:
    def __init__(self, fleet_size: int) -> None:
        self._fleet_size = fleet_size
        # Added by events, and like others of the fleet.
        self.joined: set[str] = set()
        self._notes: dict[str, list[str]] = defaultdict(list)
        # Those on uncertainty, which the verdict repeats beside the reliability.
        self._spreads: dict[str, list[str]] = defaultdict(list)

    def add(self, sentence: str, tail: str = "") -> None:
        """`{tails}` in the sentence stands for all that it is said of."""
        self._notes[sentence].append(tail)

    def add_spread(self, clause: str, tail: str) -> None:
        self._spreads[clause].append(tail)

    @property
    def notes(self) -> list[str]:
        return [
            sentence.replace(
                "{tails}", "the fleet" if self._are_all(tails) else listed(tails, LONG_LIST)
            )
            for sentence, tails in self._notes.items()
        ]

    @property
    def spreads(self) -> list[str]:
        return [
            clause if self._are_all(tails) else f"{clause} (for {listed(tails, 6)})"
            for clause, tails in self._spreads.items()
        ]

    def _are_all(self, tails: list[str]) -> bool:
        return len(set(tails) - self.joined) == self._fleet_size
