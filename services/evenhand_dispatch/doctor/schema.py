"""Whether the tables are the ones this release expects."""

import importlib
import pkgutil

from sqlalchemy import Connection, inspect
from sqlmodel import SQLModel

from evenhand_dispatch.doctor.findings import Finding, failed, ok, warning
from evenhand_schemas import tables
from evenhand_schemas.migrations import migrate


def check_schema(connection: Connection) -> Finding:
    stored, known = migrate.stored_version(connection), migrate.known_versions()
    expected, present = _expected_columns(), _present_columns(connection)
    if stored is None and (clashes := sorted(expected.keys() & present.keys())):
        detail = f"the database has tables named {', '.join(clashes)}, but no schema version"
        return failed("schema", detail, "Give Evenhand a database of its own, or restore it whole.")
    if stored is None:
        return warning("schema", "there are no tables yet", "Run `evenhand migrate`.")
    if stored not in known:
        detail = f"version {stored} is newer than this Evenhand, which knows up to {known[-1]}"
        return failed("schema", detail, "Upgrade Evenhand, or restore an earlier backup.")
    if stored != known[-1]:
        detail = f"version {stored} is behind this Evenhand's {known[-1]}"
        return warning("schema", detail, "Take a backup, then run `evenhand migrate`.")
    missing = [table for table in expected if table not in present] + [
        f"{table}.{column}"
        for table in expected.keys() & present.keys()
        for column in expected[table] - present[table]
    ]
    if missing:
        detail = f"version {stored}, but it lacks {', '.join(sorted(missing))}"
        return failed("schema", detail, "Restore a whole backup into an empty database.")
    return ok("schema", f"version {stored}")


def _expected_columns() -> dict[str, set[str]]:
    for module in pkgutil.iter_modules(tables.__path__):
        importlib.import_module(f"{tables.__name__}.{module.name}")
    return {name: set(table.columns.keys()) for name, table in SQLModel.metadata.tables.items()}


def _present_columns(connection: Connection) -> dict[str, set[str]]:
    found = inspect(connection).get_multi_columns()
    return {name: {column["name"] for column in columns} for (_, name), columns in found.items()}
