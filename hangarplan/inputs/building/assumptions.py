"""What building assumes on its way, gathered so that each thing is said once."""

from collections import defaultdict

from hangarplan.common.notes import Rank, rank_of, ranked
from hangarplan.common.wording import LONG_LIST, listed


class Assumptions:
    """Collects sentences in order, each with the tails of which it is said."""

    def __init__(self, fleet_size: int) -> None:
        self._fleet_size = fleet_size
        # Events added these tails. "The fleet" means the input's aircraft, with them or without.
        self.joined_tails: set[str] = set()
        self._tails_by_sentence: dict[tuple[str, Rank], list[str]] = defaultdict(list)
        self._tails_by_spread: dict[str, list[str]] = defaultdict(list)

    def add(self, sentence: str, tail: str = "") -> None:
        """Record a sentence. `{tails}` in it stands for all the tails that it is added with."""
        self._tails_by_sentence[sentence, rank_of(sentence)].append(tail)

    def add_spread(self, clause: str, tail: str) -> None:
        """Record an assumption on uncertainty, which the verdict repeats beside the reliability."""
        self._tails_by_spread[clause].append(tail)

    @property
    def notes(self) -> list[str]:
        """Return the sentences, with their tails filled in and their ranks kept."""
        notes = []
        for (sentence, rank), tails in self._tails_by_sentence.items():
            who = "the fleet" if self._is_whole_fleet(tails) else listed(tails, LONG_LIST)
            notes.append(ranked(sentence.replace("{tails}", who), rank))
        return notes

    @property
    def spreads(self) -> list[str]:
        """Return the clauses on uncertainty. One that is not true of all names its tails."""
        return [
            clause if self._is_whole_fleet(tails) else f"{clause} (for {listed(tails, 6)})"
            for clause, tails in self._tails_by_spread.items()
        ]

    def _is_whole_fleet(self, tails: list[str]) -> bool:
        return len(set(tails) - self.joined_tails) == self._fleet_size
