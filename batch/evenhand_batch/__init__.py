"""Forecasts, planners and the nightly run."""
