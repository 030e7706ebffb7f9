"""The web console and the HTTP API: `[console]`, or `EVENHAND_CONSOLE_*`."""

import re
from datetime import timedelta

from pydantic import Field, field_validator

from evenhand_schemas.durations import Duration
from evenhand_schemas.errors import InputError
from evenhand_schemas.settings.section import Section


class ConsoleSettings(Section):
    url: str | None = Field(
        None, description="The address that people open. With https, cookies are marked Secure."
    )
    session: Duration = Field(
        timedelta(days=14), gt=timedelta(), description="How long a browser stays signed in."
    )
    upload_mb: float = Field(10, gt=0, le=200, description="The largest file or batch of leads.")
    what_ifs_at_once: int = Field(
        1, ge=0, le=64, description="Across all replicas. 0 switches what-ifs off."
    )

    @field_validator("url")
    @classmethod
    def _is_an_origin(cls, url: str | None) -> str | None:
        if url is not None and not re.fullmatch(r"https?://[^\s/?#@]+/?", url):
            raise InputError(
                "give a scheme and a host with no path, like https://leads.example.com"
            )
        return url and url.rstrip("/")
