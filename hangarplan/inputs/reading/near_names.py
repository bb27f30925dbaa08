"""Names that are nearly the same: misspelt, abbreviated or in another order."""

import re
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import fuzz
from rapidfuzz.distance import LCSseq

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.headers import header_key, words_of

# Two names with this likeness, out of 100, differ by a slip of the hand.
MISSPELT = 80
# A name with less likeness than this is not worth suggesting.
WORTH_SUGGESTING = 55
# Nor is one that is further than this behind the best.
_BEHIND_THE_BEST = 25
_MOST_SUGGESTED = 3
# Shorter abbreviations stand for too many words.
_SHORTEST_ABBREVIATION = 3
# Shorter words that differ by a letter are different words.
_SHORTEST_MISSPELT = 5


def likeness(one: str, other: str) -> float:
    """Return how alike two names are, from 0 to 100."""
    spelt = fuzz.ratio(" ".join(words_of(one)), " ".join(words_of(other)))
    ours = _meaningful_words(one)
    theirs = _meaningful_words(other)
    shared = sum(any(is_same_word(word, each) for each in theirs) for word in ours)
    return max(spelt, 200 * min(shared, len(theirs)) / max(len(ours) + len(theirs), 1))


def nearest(name: str, choices: Iterable[str], other_names: Iterable[str] = ()) -> list[str]:
    """Return the few choices that are most like a name or one of its others, the best first."""
    names = (name, *other_names)
    scores = {choice: max(likeness(each, choice) for each in names) for choice in choices}
    least = max(WORTH_SUGGESTING, max(scores.values(), default=0) - _BEHIND_THE_BEST)
    near = [choice for choice, score in scores.items() if score >= least]
    return sorted(near, key=lambda choice: -scores[choice])[:_MOST_SUGGESTED]


def nearest_clause(name: str, choices: Iterable[str]) -> str:
    """Return " (nearest: a and b)" for a message, or "" if no choice is near."""
    near = nearest(name, choices)
    return f" (nearest: {listed(near)})" if near else ""


def mentions(header: str, phrase: str) -> bool:
    """Tell whether a header has every word of a phrase, in full, abbreviated or misspelt."""
    found = {*words_of(header), *header_key(header).split()}
    joined = "".join(words_of(header))

    def has(word: str) -> bool:
        if len(word) >= _SHORTEST_MISSPELT and word in joined:
            return True
        return any(is_same_word(word, each) for each in found)

    words = words_of(phrase)
    return bool(words) and all(map(has, words))


@lru_cache(maxsize=16_384)
def is_same_word(one: str, other: str) -> bool:
    """Tell whether two words in lower case are one, as are "intvl", "int" and "interval"."""
    if one == other or header_key(one) == header_key(other):
        return True
    short, long = sorted((one, other), key=len)
    if len(short) < _SHORTEST_ABBREVIATION or short[0] != long[0]:
        return False
    if long.startswith(short):
        return True
    if not re.search("[aeiou]", short[1:]) and LCSseq.similarity(short, long) == len(short):
        return True
    return len(short) >= _SHORTEST_MISSPELT and fuzz.ratio(short, long) >= MISSPELT


def _meaningful_words(name: str) -> list[str]:
    """Return the words that `header_key` keeps, with "limit" also for a shortened "interval"."""
    words = header_key(name).split()
    return ["limit" if is_same_word(word, "interval") else word for word in words]
