"""The JSON API. Ids may hold any character, so they travel in queries and bodies, not in paths."""

from evenhand_console.api import changes, floor, leads, plans, roster, terms

ROUTERS = [module.router for module in (floor, leads, roster, terms, plans, changes)]
