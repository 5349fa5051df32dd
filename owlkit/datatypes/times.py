"""xsd:dateTime, and the lexical forms of the other dates, times and durations of XML Schema 1.1."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import cache
from typing import Final

from owlkit.datatypes.numbers import EXACT
from owlkit.datatypes.values import LOCAL_TIME, ZONED_TIME, IllTyped, Value

MAX_OFFSET_MINUTES: Final = 14 * 60
# The calendar repeats every 400 years, so this mean is exact over whole cycles.
MEAN_YEAR_SECONDS: Final = 31_556_952

_YEAR: Final = "(?P<year>-?(?:[1-9][0-9]{3,}+|0[0-9]{3}))"
_MONTH: Final = "(?P<month>[0-9]{2})"
_DAY: Final = "(?P<day>[0-9]{2})"
_DATE: Final = f"{_YEAR}-{_MONTH}-{_DAY}"
_TIME: Final = r"(?P<hour>[0-9]{2}):(?P<minute>[0-9]{2}):(?P<second>[0-9]{2}(?:\.[0-9]++)?)"
_ZONE: Final = "(?P<zone>Z|[+-][0-9]{2}:[0-9]{2})"
_YEARS_MONTHS: Final = "(?:[0-9]++Y)?(?:[0-9]++M)?"
_DAYS_TIME: Final = r"(?:[0-9]++D)?(?:T(?=.)(?:[0-9]++H)?(?:[0-9]++M)?(?:[0-9]++(?:\.[0-9]++)?S)?)?"

# Each datatype's form, and an example of it.
FORMS: Final = {
    "dateTime": (f"{_DATE}T{_TIME}{_ZONE}?", "2024-01-31T09:30:00"),
    "dateTimeStamp": (f"{_DATE}T{_TIME}{_ZONE}", "2024-01-31T09:30:00Z, with a time zone"),
    "date": (f"{_DATE}{_ZONE}?", "2024-01-31"),
    "time": (f"{_TIME}{_ZONE}?", "09:30:00"),
    "gYear": (f"{_YEAR}{_ZONE}?", "2024"),
    "gYearMonth": (f"{_YEAR}-{_MONTH}{_ZONE}?", "2024-01"),
    "gMonth": (f"--{_MONTH}{_ZONE}?", "--01"),
    "gMonthDay": (f"--{_MONTH}-{_DAY}{_ZONE}?", "--01-31"),
    "gDay": (f"---{_DAY}{_ZONE}?", "---31"),
    "duration": (f"-?P(?=.){_YEARS_MONTHS}{_DAYS_TIME}", "P1Y2M3DT4H5M6.5S"),
    "yearMonthDuration": (f"-?P(?=.){_YEARS_MONTHS}", "P1Y2M"),
    "dayTimeDuration": (f"-?P(?=.){_DAYS_TIME}", "P3DT4H5M6.5S"),
}


@cache
def _form(name: str) -> re.Pattern[str]:
    return re.compile(FORMS[name][0])


def _year_in_cycle(year: str) -> int:
    return int(year[-4:]) * (-1 if year[0] == "-" else 1) % 400


def _month_lengths(year: int) -> tuple[int, ...]:
    leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return (31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def _check_date(year: str = "2000", month: str = "01", day: str = "01", **_: str) -> None:
    if not "01" <= month <= "12":
        raise IllTyped(f"there is no month {month}")
    if not 1 <= int(day) <= _month_lengths(_year_in_cycle(year))[int(month) - 1]:
        raise IllTyped(f"the month has no day {day}")


def _check_time(hour: str = "00", minute: str = "00", second: str = "00", **_: str) -> None:
    if hour > "24" or (hour == "24" and (minute != "00" or Decimal(second))):
        raise IllTyped("the day ends at 24:00:00")
    if minute > "59" or second[:2] > "59":
        raise IllTyped("minutes and seconds go up to 59")


def _offset(zone: str) -> int:
    if zone == "Z":
        return 0
    minutes = int(zone[1:3]) * 60 + int(zone[4:])
    if minutes > MAX_OFFSET_MINUTES or zone[4:] > "59":
        raise IllTyped(f"{zone} is not a time zone between -14:00 and +14:00")
    return -minutes if zone[0] == "-" else minutes


def checked_fields(name: str, text: str) -> dict[str, str]:
    """The parts of a lexical form of the XSD datatype `name`."""
    match = _form(name).fullmatch(text)
    if match is None:
        raise IllTyped(f"expected a form such as {FORMS[name][1]}")
    fields = {field: part for field, part in match.groupdict().items() if part}
    _check_date(**fields)
    _check_time(**fields)
    _offset(fields.get("zone", "Z"))
    return fields


def read_date_time(name: str, text: str) -> Value:
    """Seconds count from the start of year 0. One instant in two zones is two values."""
    fields = checked_fields(name, text)
    year = _year_in_cycle(fields["year"])
    days = 365 * year + (year + 3) // 4 - (year + 99) // 100 + (year + 399) // 400
    days += sum(_month_lengths(year)[: int(fields["month"]) - 1]) + int(fields["day"]) - 1
    offset = _offset(fields["zone"]) if "zone" in fields else None
    minutes = (days * 24 + int(fields["hour"])) * 60 + int(fields["minute"]) - (offset or 0)
    cycles = EXACT.multiply(EXACT.subtract(Decimal(fields["year"]), year), MEAN_YEAR_SECONDS)
    seconds = EXACT.add(EXACT.add(cycles, minutes * 60), Decimal(fields["second"]))
    return Value(LOCAL_TIME if offset is None else ZONED_TIME, (seconds, offset))
