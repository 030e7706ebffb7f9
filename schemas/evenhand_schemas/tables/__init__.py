"""The database's tables, one module per subject. `migrations/` must produce exactly these."""
