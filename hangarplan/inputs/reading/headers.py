"""Column names as maintenance systems and planners write them.

A name counts as the set of its words, less those that tell nothing. So "Hours since last C-check"
and "fh_since_c" are one, and "Hours since last A-check" is another.
"""

import re
from functools import lru_cache

from hangarplan.inputs.reading.words import folded

# Each phrase is replaced by one word. They apply in this order, to words joined by single spaces.
_PHRASES = {
    r"a c(?= |$)|ac|acft|aeroplane|airplane": "aircraft",
    r"(?:flight|flying|flt|air|airborne|airframe) (?:hours?|hrs?|time)|hours?|hrs?|f h": "fh",
    r"(?:flight |flt |airframe )?(?:cycles?|cyc|landings?|ldgs?)|f c": "fc",
    r"tsn|ttsn|taf?h|ttaf|(?:time|fh) since new|total time": "total fh",
    r"csn|tcsn|taf?c|fc since new": "total fc",
    r"tslc|time since": "fh since",
    r"cslc": "fc since",
    r"(?<=f[hc] )(?:per |a )?day|per day": "daily",
    r"check type|type of check": "kind",
    r"check (?:working |work )?days": "length days",
    r"(?:calendar |working |work )?days?|dy|calendar": "days",
    r"months?|mo|mths?": "months",
    r"years?|yrs?": "years",
    r"limits?|intervals?|lim|threshold": "limit",
    r"duration|tat|turnaround(?: time)?|ground time|downtime": "length",
    r"standard deviation|std dev|stdev|stddev|sd|spread": "std",
    r"minimum": "min",
    r"maximum": "max",
    r"tol": "tolerance",
    r"totals|cumulative": "total",
    r"previous|prev|latest": "last",
}
_PATTERNS = [(re.compile(rf"\b(?:{phrase})\b"), word) for phrase, word in _PHRASES.items()]
# A longer text is no column's name.
_LONGEST_NAME = 80
# These words do not tell one column from another.
_FILLER_WORDS = frozenset(
    {"c", "check", "heavy", "the", "of", "in", "mean", "avg", "average", "now", "current", "h"}
    | {"utilisation", "utilization", "util", "hh", "mm", "dd", "yy", "yyyy"}
)


def words_of(text: str) -> list[str]:
    """Return the words of a name in lower case, also of one such as lastCCheck."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text)
    return re.findall(r"[^\W_]+", folded(parted))


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """Return a key that is equal for two names of one column, or "" for a very long text."""
    if len(text) > _LONGEST_NAME:
        return ""
    phrase = " ".join(words_of(text))
    for pattern, word in _PATTERNS:
        phrase = pattern.sub(word, phrase)
    words = set(phrase.split())
    meaningful = words - _FILLER_WORDS
    if meaningful & {"since", "at"}:
        meaningful -= {"last"}
    return " ".join(sorted(meaningful or words))
