"""The skills, their rates, and the non-routine work that routine work brings."""

from typing import NamedTuple

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.reading.words import Names
from hangarplan.tasks.inputs import values
from hangarplan.tasks.inputs.layout import RATIO_COLUMNS, SKILL_COLUMNS
from hangarplan.tasks.inputs.unread import check_ratios, check_skills
from hangarplan.tasks.task_list import Crew
from simulator.arrays import Floats

# The table of ratios grows with the blocks and with the square of the skills.
_MOST_SKILLS = 60
_MOST_BLOCKS = 500
# A rate or a ratio above these is taken for a typing error.
_MOST_RATE = 10**7
_MOST_RATIO = 100
_CHECKS = {Crew.HEAVY: "heavy checks", Crew.LIGHT: "A-checks"}


class Ratio(NamedTuple):
    """The non-routine hours of `extra_skill` that one routine hour of `skill` brings."""

    crews: list[Crew]
    block: str  # "" for all
    skill: int
    extra_skill: int
    ratio: float
    row: Row


def read_skills(book: TableBook, skills: Names) -> dict[int, float]:
    """Add the skills table's skills to `skills`, and return the rates that it states."""
    rates: dict[int, float] = {}
    table = book.table("skills", finder(SKILL_COLUMNS, ["skill"]))
    if table:
        book.attempt(check_skills, table)
    for row in table or ():
        with book.faults.gathered():
            skill = skills.add(text(row["skill"]))
            if row.filled("rate"):
                rate = row["rate"].number(most=_MOST_RATE)
                if rate == 0:
                    raise row["rate"].error("a rate must be above 0")
                if rates.setdefault(skill, rate) != rate:
                    raise row["rate"].error(f"{row['skill'].shown} has another rate above")
    return rates


def all_rates(book: TableBook, rates: dict[int, float], skills: Names) -> Floats:
    """Return the cost of an hour of each skill. With no rates stated, each is 1."""
    if rates and (lacking := [name for n, name in enumerate(skills.names) if n not in rates]):
        cause = (
            f"some skills have a rate, but not "
            f"{listed(lacking, LONG_LIST)}; give one for all, or for none"
        )
        book.faults.add(InputError(f"{book.name}: {cause}"))
    return np.array([rates.get(skill, 1.0) for skill in range(len(skills.names))])


def read_ratios(book: TableBook, skills: Names, blocks: Names) -> list[Ratio]:
    """Read the tables of non-routine ratios, and add their skills to `skills`."""
    found = []
    find = finder(RATIO_COLUMNS, ["skill", "ratio"], skills.names)
    tables = {"ratios": list(Crew), "a_ratios": [Crew.LIGHT], "c_ratios": [Crew.HEAVY]}
    for name, crews in tables.items():
        table = book.table(name, find)
        if table:
            book.attempt(check_ratios, table, skills, blocks)
        for row in table or ():
            with book.faults.gathered():
                found.append(_ratio(row, crews, skills))
    return found


def _ratio(row: Row, crews: list[Crew], skills: Names) -> Ratio:
    skill = text(row["skill"])
    block = text(row["block"]) if row.filled("block") else ""
    extra = text(row["extra_skill"]) if row.filled("extra_skill") else ""
    if "check" in row and not row["check"].blank:
        crews = values.crews(row["check"])
    ratio = row["ratio"].number(most=_MOST_RATIO)
    return Ratio(crews, block, skills.add(skill), skills.add(extra or skill), ratio, row)


def ratio_table(book: TableBook, ratios: list[Ratio], blocks: Names, skills: Names) -> Floats:
    """Return the ratios by crew, block, skill and extra skill.

    A ratio for one block overrides one for all blocks.
    """
    for what, names, most in (("skills", skills, _MOST_SKILLS), ("blocks", blocks, _MOST_BLOCKS)):
        if len(names.names) > most:
            cause = f"it has {len(names.names):,} {what} ({listed(names.names, 6)})"
            raise InputError(f"{book.name}: {cause}; the most is {most}")
    table = np.zeros((len(Crew), len(blocks.names), len(skills.names), len(skills.names)))
    given: dict[tuple[Crew, int | None, int, int], Ratio] = {}
    unused = []
    repeated = []
    for each in sorted(ratios, key=lambda each: bool(each.block)):
        block = blocks.find(each.block)
        if each.block and block is None:
            unused.append(each.block)
            continue
        for crew in each.crews:
            key = crew, block, each.skill, each.extra_skill
            earlier = given.setdefault(key, each)
            if earlier.ratio != each.ratio:
                repeated.append(each.row["ratio"].place)
                given[key] = max(earlier, each, key=lambda one: one.ratio)
            where = slice(None) if block is None else block
            table[crew, where, each.skill, each.extra_skill] = given[key].ratio
    if lacking := [
        _CHECKS[crew] for crew in Crew if not any(crew in each.crews for each in ratios)
    ]:
        book.note(
            f"No non-routine ratios are given for "
            f"{listed(lacking, LONG_LIST)}: only routine hours count."
        )
    if unused:
        book.note(f"Ratios for blocks that no task has are not used: {listed(unused, LONG_LIST)}.")
    if repeated:
        book.note(warning(f"Where a ratio is given twice, the larger was taken ({repeated[0]})."))
    return table
