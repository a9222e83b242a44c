"""What MIDI messages do to the rack."""
