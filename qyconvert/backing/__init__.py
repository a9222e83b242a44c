"""Chords and a style in, notes out."""
