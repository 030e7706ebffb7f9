"""The base of every table in `evenhand.toml`."""

from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationInfo


def _from_settings_folder(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / path


NamedFile = Annotated[Path, AfterValidator(_from_settings_folder)]
"""A file named in the settings is found from their folder; one named by a flag, from here."""


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)
