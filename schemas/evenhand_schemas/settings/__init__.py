"""Settings come from flags, then `EVENHAND_*` variables, then `evenhand.toml`."""

from evenhand_schemas.settings.loading import load_settings
from evenhand_schemas.settings.root import Settings, TeamSettings

__all__ = ["Settings", "TeamSettings", "load_settings"]
