"""What an allocation's folder of release 0.1 has only in its workbooks."""

from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

# The sheet `checks` begins with these columns, and then has one such as "GR1 hours" for each skill.
_FIRST_COLUMNS = ["check", "label", "start", "end", "tasks", "hours"]


def check_hours_rows(workbook: Path) -> list[dict[str, object]]:
    """Return the rows that check_hours.csv would have for one aircraft, less their tail.

    Raises ValueError if the workbook is missing or has been changed.
    """
    try:
        with CalamineWorkbook.from_path(workbook) as book:
            header, *rows = book.get_sheet_by_name("checks").to_python()
    except (CalamineError, OSError) as error:
        raise ValueError(error) from None
    count = len(_FIRST_COLUMNS)
    if header[:count] != _FIRST_COLUMNS:
        raise ValueError("its columns have been changed")
    skills = [str(name).removesuffix(" hours") for name in header[count:]]
    return [
        {**dict(zip(_FIRST_COLUMNS, row, strict=False)), "skill": skill, "hours": hours}
        for row in rows
        for skill, hours in zip(skills, row[count:], strict=True)
        if hours
    ]
