"""Transfers over a MIDI port."""
