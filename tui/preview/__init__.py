"""`qyconvert preview`: a Textual app to see, hear and export a dump or MIDI file."""
