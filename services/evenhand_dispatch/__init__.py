"""Shares leads among agents and keeps the ledger that proves it fair."""
