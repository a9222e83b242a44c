"""Decibels that bring each voice to the same loudness. `python benchmarks/render_levels.py` writes this file."""

TRIM_DB: dict[str, float] = {}
