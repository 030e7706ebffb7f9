"""From a plan's lines of work to a published roster with names on it.

Import from the modules: only `naming` loads a solver.
"""
