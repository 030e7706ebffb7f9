from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evenhand_schemas.durations import format_duration, parse_duration
from evenhand_schemas.errors import InputError


@pytest.mark.parametrize(
    ("text", "seconds"), [("20s", 20), ("6m", 360), ("9.5h", 34_200), (" 1H 30m", 5_400), ("0", 0)]
)
def test_durations(text, seconds):
    assert parse_duration(text) == timedelta(seconds=seconds)


@pytest.mark.parametrize("text", ["", "20", "-5s", "nanh", "5 weeks", "9" * 400 + "d"])
def test_what_is_not_a_duration_is_refused(text):
    with pytest.raises(InputError):
        parse_duration(text)


@given(st.integers(0, 10**7), st.sampled_from([0.001, 1, 60]))
def test_a_written_duration_reads_back(number, unit):
    duration = timedelta(seconds=number * unit)
    assert parse_duration(format_duration(duration)) == duration
