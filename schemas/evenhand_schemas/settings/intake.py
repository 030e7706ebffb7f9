"""Where a CRM's messages keep each field: `[intake]`, or `EVENHAND_INTAKE_*`."""

from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

Preset = Literal["evenhand", "salesforce", "hubspot", "zoho", "odoo"]


def _alternatives(value: object) -> object:
    if isinstance(value, str):
        return tuple(path.strip() for path in value.split("|") if path.strip())
    return value


# Dotted paths such as `contact.email` or `team_id.1`. The first that holds a value is used.
Paths = Annotated[
    tuple[Annotated[str, Field(min_length=1)], ...] | str | None, BeforeValidator(_alternatives)
]


class IntakeSettings(BaseModel):
    """A path given here replaces the preset's; an empty one turns that field off."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    preset: Preset = "evenhand"
    default_team: str = Field("default", min_length=1)

    leads: Paths = None
    batch_id: Paths = None
    team: Paths = None
    lead_id: Paths = None
    skills: Paths = None
    customer_id: Paths = None
    email: Paths = None
    phone: Paths = None
    priority: Paths = None
    created_at: Paths = None
