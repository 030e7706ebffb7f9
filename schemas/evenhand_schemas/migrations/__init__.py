"""Alembic migrations. A released file in `versions/` never changes."""
