"""The nightly run: history, forecast, plan, names, and a published roster.

Import from the modules: `records`, `report`, `page` and `template` load no solver.
"""
