"""One sound generator a file. Each has `start(synth, slot)` and `render(synth, work)`."""
