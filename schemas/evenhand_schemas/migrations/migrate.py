"""Which version a database is at, and moving it forward."""

from pathlib import Path

from sqlalchemy import Connection, inspect

from evenhand_schemas.errors import EvenhandError

_FOLDER = Path(__file__).parent
_LOCK_KEY = 0x6576656E68616E64  # "evenhand"


def known_versions() -> list[str]:
    """Oldest first. Read from file names, so that a current database never loads Alembic."""
    return sorted(path.name[:4] for path in (_FOLDER / "versions").glob("[0-9]*.py"))


def stored_version(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def is_current(connection: Connection) -> bool:
    stored, known = stored_version(connection), known_versions()
    if stored is not None and stored not in known:
        raise EvenhandError(
            f"the database is at schema version {stored}, and this Evenhand knows only up to "
            f"{known[-1]}. Nothing was changed; upgrade Evenhand to open it"
        )
    return stored == known[-1]


def upgrade(connection: Connection) -> None:
    """Apply what is missing. Replicas that start together take turns."""
    from alembic import command
    from alembic.config import Config

    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_LOCK_KEY})")
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    command.upgrade(config, "head")
