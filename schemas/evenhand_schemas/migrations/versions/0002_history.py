"""Imported history and planners' own forecasts."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "volume",
        sa.Column("team", sa.String, nullable=False),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("starts_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("source", sa.String, nullable=False),
        sa.Column("queue", sa.String, nullable=False),
        sa.Column("skill", sa.String, nullable=False),
        sa.Column("seconds", sa.Integer, nullable=False),
        sa.Column("contacts", sa.Double, nullable=False),
        sa.Column("handled", sa.Double, nullable=False),
        sa.Column("work_seconds", sa.Double, nullable=False),
        sa.PrimaryKeyConstraint(
            "team", "kind", "starts_at", "source", "queue", "skill", name="volume_pkey"
        ),
        sa.CheckConstraint("seconds > 0 AND contacts >= 0", name="volume_size_check"),
    )
