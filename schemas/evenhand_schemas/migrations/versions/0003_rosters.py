"""Rosters, agents' terms and nightly runs."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

INSTANT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _rosters()
    _terms()
    _runs()


def _rosters() -> None:
    op.create_table(
        "roster_version",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("based_on", sa.Integer),
        sa.Column("state", sa.String, nullable=False),
        sa.Column("source", sa.String, nullable=False),
        sa.Column("fingerprint", sa.String),
        sa.Column("starts_at", INSTANT, nullable=False),
        sa.Column("ends_at", INSTANT, nullable=False),
        sa.Column("created_at", INSTANT, nullable=False),
        sa.PrimaryKeyConstraint("team", "version", name="roster_version_pkey"),
    )
    op.create_table(
        "roster",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("starts_at", INSTANT, nullable=False),
        sa.Column("ends_at", INSTANT, nullable=False),
        sa.Column("published_at", INSTANT, nullable=False),
        sa.PrimaryKeyConstraint("team", name="roster_pkey"),
        _of_a_version("roster"),
    )
    op.create_table(
        "roster_shift",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("agent_id", sa.String),
        sa.Column("starts_at", INSTANT, nullable=False),
        sa.Column("ends_at", INSTANT, nullable=False),
        sa.Column("type", sa.String),
        sa.Column("skills", sa.JSON, nullable=False),
        sa.Column("breaks", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("team", "version", "position", name="roster_shift_pkey"),
        _of_a_version("roster_shift"),
    )
    op.create_index("roster_shift_start_idx", "roster_shift", ["team", "version", "starts_at"])


def _of_a_version(table: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(
        ["team", "version"],
        ["roster_version.team", "roster_version.version"],
        name=f"{table}_team_version_fkey",
    )


def _terms() -> None:
    for table in ("time_off", "pin"):
        op.create_table(
            table,
            sa.Column("agent_id", sa.String, nullable=False),
            sa.Column("starts_at", INSTANT, nullable=False),
            sa.Column("ends_at", INSTANT, nullable=False),
            sa.PrimaryKeyConstraint("agent_id", "starts_at", name=f"{table}_pkey"),
        )
    op.create_index("time_off_ends_at_idx", "time_off", ["ends_at"])
    op.create_table(
        "contract",
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("min_hours", sa.Double),
        sa.Column("max_hours", sa.Double),
        sa.Column("max_days", sa.Integer),
        sa.Column("max_consecutive_days", sa.Integer),
        sa.Column("min_rest_hours", sa.Double),
        sa.PrimaryKeyConstraint("agent_id", name="contract_pkey"),
    )
    op.create_table(
        "weekly_window",
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("start_minute", sa.Integer, nullable=False),
        sa.Column("end_minute", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint(
            "agent_id", "kind", "start_minute", "end_minute", name="weekly_window_pkey"
        ),
    )


def _runs() -> None:
    op.create_table(
        "nightly_run",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("number", sa.Integer, nullable=False),
        sa.Column("job", sa.String, nullable=False),
        sa.Column("today", sa.Date, nullable=False),
        sa.Column("outcome", sa.String, nullable=False),
        sa.Column("error", sa.String),
        sa.Column("started_at", INSTANT, nullable=False),
        sa.Column("finished_at", INSTANT),
        sa.Column("settings", sa.JSON, nullable=False),
        sa.Column("fingerprint", sa.String),
        sa.Column("cost", sa.Double),
        sa.Column("lower_bound", sa.Double),
        sa.Column("open_shifts", sa.Integer),
        sa.Column("version", sa.Integer),
        sa.Column("report", sa.JSON),
        sa.PrimaryKeyConstraint("team", "number", name="nightly_run_pkey"),
    )
    op.create_index("nightly_run_outcome_idx", "nightly_run", ["team", "outcome", "number"])
    op.create_table(
        "roster_plan",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("parts", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("team", "version", name="roster_plan_pkey"),
    )
