"""Yamaha QY70, QY100 and QY20 dumps, to and from MIDI files."""

__version__ = "0.1.0"
