"""A database as SQL text and back, and its rows as the driver gives them."""

import sqlite3
import subprocess
from contextlib import closing

from sqlalchemy import inspect, make_url

from evenhand_schemas.database import connect


def kind_of(url):
    return make_url(url).get_backend_name()


def dump(url, binaries):
    if kind_of(url) == "sqlite":
        with closing(sqlite3.connect(make_url(url).database)) as connection:
            return "\n".join(connection.iterdump()) + "\n"
    command = [binaries / "pg_dump", "--no-owner", "--no-privileges", url]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def load(file, url, binaries):
    if kind_of(url) == "sqlite":
        with closing(sqlite3.connect(make_url(url).database)) as connection:
            connection.executescript(file.read_text("utf-8"))
    else:
        command = [binaries / "psql", "--no-psqlrc", "--set=ON_ERROR_STOP=1", "--file", file, url]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def stored_rows(url):
    """Every table's rows, read with neither the models nor the migrations."""
    engine = connect(url)
    with engine.connect() as connection:
        names = set(inspect(connection).get_table_names()) - {"alembic_version"}
        tables = {name: connection.exec_driver_sql(f'SELECT * FROM "{name}"') for name in names}
        rows = {name: [row._asdict() for row in result] for name, result in tables.items()}
    engine.dispose()
    return rows


def losses(before, after):
    """The tables in which a value is gone or changed. New tables and columns lose nothing."""

    def values(rows, columns):
        return sorted(repr([row.get(column, "gone") for column in columns]) for row in rows)

    return sorted(
        table
        for table, rows in before.items()
        if rows and values(rows, rows[0]) != values(after.get(table, []), rows[0])
    )
