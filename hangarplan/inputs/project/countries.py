"""The countries and regions whose public holidays are known, as in PT, DE-BY or DE-Augsburg.

The library `holidays` is slow to import, so only an input that names a country waits for it.
"""

import unicodedata
from datetime import date
from functools import cache

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.words import name_key


def read_country(cell: Cell) -> str:
    """Read a country's code, and any region's code or name. Return them as the library has them."""
    import holidays

    written_code, _, written_region = cell.text().partition("-")
    code = written_code.strip().upper()
    if code not in holidays.list_supported_countries():
        raise cell.error(f"{cell.shown} is not a country code such as PT, or DE-BY with a region")
    if not written_region:
        return code
    country = holidays.country_holidays(code)
    spellings = {**country.subdivisions_aliases, **{each: each for each in country.subdivisions}}
    by_key = {_region_key(spelling): region for spelling, region in spellings.items()}
    if region := by_key.get(_region_key(written_region)):
        return f"{code}-{region}"
    regions = listed(country.subdivisions, len(country.subdivisions))
    raise cell.error(f"{code} has no region {written_region}; it has {regions or 'none'}")


def public_holidays(country: str, years: range) -> list[date]:
    """Return the holidays of a country or region that `read_country` has read."""
    import holidays

    code, _, region = country.partition("-")
    return list(holidays.country_holidays(code, region or None, years))


@cache
def regions_with_more_holidays(country: str, year: int) -> tuple[str, ...]:
    """Return the regions, as GB-SCT (Scotland), with days off that the whole country lacks.

    There are none if `country` names a region already.
    """
    import holidays

    if "-" in country:
        return ()
    national = holidays.country_holidays(country, None, year)
    names = {region: name for name, region in reversed(national.subdivisions_aliases.items())}
    return tuple(
        f"{country}-{region} ({names[region]})" if region in names else f"{country}-{region}"
        for region in national.subdivisions
        if set(holidays.country_holidays(country, region, year)) - set(national)
    )


def _region_key(name: str) -> str:
    """Return a key in which case, punctuation and accents do not count."""
    return name_key(unicodedata.normalize("NFKD", name))
