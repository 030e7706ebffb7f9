"""A team's plan under other assumptions. It reads the database and never writes to it.

Import from the modules: `scenario` loads no solver. `python -m evenhand_batch.what_if` solves one.
"""
