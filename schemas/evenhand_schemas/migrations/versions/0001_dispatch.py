"""Teams, agents, leads, the journal and the outbox."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

INSTANT = sa.DateTime(timezone=True)
SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    _floor()
    _leads()
    _journal()


def _floor() -> None:
    op.create_table(
        "team",
        sa.Column("name", sa.String, nullable=False),
        sa.Column("entries", sa.BigInteger, nullable=False),
        sa.Column("arrivals", sa.BigInteger, nullable=False),
        sa.Column("settled_for", sa.String, nullable=False),
        sa.Column("erased_until", INSTANT),
        sa.PrimaryKeyConstraint("name", name="team_pkey"),
    )
    op.create_table(
        "agent",
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("skills", sa.JSON, nullable=False),
        sa.Column("home_team", sa.String, nullable=False),
        sa.PrimaryKeyConstraint("agent_id", name="agent_pkey"),
        sa.ForeignKeyConstraint(["home_team"], ["team.name"], name="agent_home_team_fkey"),
    )
    op.create_table(
        "member",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("weight", sa.Double, nullable=False),
        sa.Column("active", sa.Boolean, nullable=False),
        sa.Column("daily_cap", sa.Integer),
        sa.Column("open_cap", sa.Integer),
        sa.Column("left_at", INSTANT),
        sa.Column("changed_at", INSTANT),
        sa.Column("assigned", sa.BigInteger, nullable=False),
        sa.Column("error", sa.BigInteger, nullable=False),
        sa.Column("open_leads", sa.BigInteger, nullable=False),
        sa.PrimaryKeyConstraint("team", "agent_id", name="member_pkey"),
        sa.ForeignKeyConstraint(["team"], ["team.name"], name="member_team_fkey"),
        sa.ForeignKeyConstraint(["agent_id"], ["agent.agent_id"], name="member_agent_id_fkey"),
        sa.CheckConstraint("weight >= 0", name="member_weight_check"),
        sa.CheckConstraint("left_at IS NULL OR NOT active", name="member_leaver_check"),
    )
    op.create_table(
        "tally",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("day", sa.Date, nullable=False),
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("leads", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("team", "day", "agent_id", name="tally_pkey"),
    )
    op.create_table(
        "change",
        sa.Column("change_id", SERIAL, nullable=False),
        sa.Column("at", INSTANT, nullable=False),
        sa.Column("actor", sa.String, nullable=False),
        sa.Column("team", sa.String, nullable=False),
        sa.Column("action", sa.String, nullable=False),
        sa.Column("subject", sa.String, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("change_id", name="change_pkey"),
    )


def _leads() -> None:
    op.create_table(
        "lead",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("lead_id", sa.String, nullable=False),
        sa.Column("batch_id", sa.String, nullable=False),
        sa.Column("position", sa.BigInteger, nullable=False),
        sa.Column("arrived_at", INSTANT, nullable=False),
        sa.Column("skills", sa.JSON, nullable=False),
        sa.Column("rank", sa.Integer, nullable=False),
        sa.Column("attributes", sa.String),
        sa.Column("customer_keys", sa.String, nullable=False),
        sa.Column("status", sa.String, nullable=False),
        sa.Column("agent_id", sa.String),
        sa.Column("queue", sa.String),
        sa.Column("parked_at", INSTANT),
        sa.Column("accept_by", INSTANT),
        sa.Column("sequence", sa.Integer, nullable=False),
        sa.Column("declined_by", sa.JSON, nullable=False),
        sa.Column("steps", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("team", "lead_id", name="lead_pkey"),
        sa.CheckConstraint(
            "status IN ('invalid', 'closed') OR (status = 'parked') = (agent_id IS NULL)",
            name="lead_owner_check",
        ),
        sa.CheckConstraint("(status = 'parked') = (queue IS NOT NULL)", name="lead_queue_check"),
    )
    for name, column, columns in (
        ("lead_arrival_idx", "arrived_at", ["arrived_at"]),
        ("lead_queue_idx", "queue", ["queue", "rank", "position"]),
        ("lead_parked_idx", "queue", ["queue", "parked_at"]),
        ("lead_accept_idx", "accept_by", ["accept_by"]),
    ):
        where = sa.text(f"{column} IS NOT NULL")
        op.create_index(
            name, "lead", ["team", *columns], sqlite_where=where, postgresql_where=where
        )
    op.create_table(
        "queue",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("queue", sa.String, nullable=False),
        sa.Column("need", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("team", "queue", name="queue_pkey"),
    )
    op.create_table(
        "customer",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("key", sa.String, nullable=False),
        sa.Column("identity", sa.String),
        sa.Column("agent_id", sa.String, nullable=False),
        sa.Column("seen_at", INSTANT, nullable=False),
        sa.PrimaryKeyConstraint("team", "key", name="customer_pkey"),
    )


def _journal() -> None:
    op.create_table(
        "pool",
        sa.Column("pool", sa.String, nullable=False),
        sa.Column("weights", sa.JSON, nullable=False),
        sa.Column("left_out", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("pool", name="pool_pkey"),
    )
    op.create_table(
        "entry",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("number", sa.BigInteger, nullable=False),
        sa.Column("at", INSTANT, nullable=False),
        sa.Column("day", sa.Date, nullable=False),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("pool", sa.String),
        sa.Column("lead_team", sa.String, nullable=False),
        sa.Column("lead_ids", sa.JSON, nullable=False),
        sa.Column("agent_ids", sa.JSON, nullable=False),
        sa.Column("rooms", sa.JSON, nullable=False),
        sa.Column("adjustments", sa.JSON, nullable=False),
        sa.Column("reason", sa.String, nullable=False),
        sa.Column("opening", sa.JSON),
        sa.PrimaryKeyConstraint("team", "number", name="entry_pkey"),
    )
    op.create_table(
        "outbox",
        sa.Column("outbox_id", SERIAL, nullable=False),
        sa.Column("created_at", INSTANT, nullable=False),
        sa.Column("size", sa.Integer, nullable=False),
        sa.Column("events", sa.String, nullable=False),
        sa.PrimaryKeyConstraint("outbox_id", name="outbox_pkey"),
    )
    if op.get_bind().dialect.name == "postgresql":
        # Events live for milliseconds, so compressing them would only cost time.
        op.execute("ALTER TABLE outbox ALTER events SET STORAGE EXTERNAL")
        # An entry of a few hundred leads fits a page as it is.
        op.execute("ALTER TABLE entry SET (toast_tuple_target = 8160)")
