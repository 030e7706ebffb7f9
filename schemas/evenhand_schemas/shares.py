"""A share of a whole as people write it: `30%` or `0.3`."""

from typing import Annotated

from pydantic import BeforeValidator

from evenhand_schemas.errors import InputError


def parse_share(value: object) -> float:
    """A bare number above 1 is refused: `30` is probably a percentage, but `1.5` may not be."""
    text = str(value).strip()
    try:
        share = float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        share = -1.0
    if not 0 <= share <= 1:
        raise InputError(f"{text!r} is not a share from 0 to 1; write it like 30% or 0.3")
    return share


Share = Annotated[float, BeforeValidator(parse_share, json_schema_input_type=str | float)]
