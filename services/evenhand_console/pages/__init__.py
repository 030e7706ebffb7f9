"""The console: pages rendered here, whose forms work with or without its one script."""

from evenhand_console.pages import changes, floor, leads, plans, roster, sign_in, upload

ROUTERS = [
    sign_in.open_router,
    *(module.router for module in (sign_in, floor, leads, upload, roster, plans, changes)),
]
