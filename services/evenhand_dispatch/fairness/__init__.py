"""Forced distribution: each batch is split so that the cumulative errors stay least.

Pure integer arithmetic. `audit` replays stored entries through it, so a change to any result
here is a change to the stored format.
"""
