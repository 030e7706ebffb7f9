"""The JSON API. Ids may hold any character, so they travel in queries and bodies, not in paths."""

from evenhand_console.api import changes, floor, leads, plans, roster

ROUTERS = [module.router for module in (floor, leads, roster, plans, changes)]
