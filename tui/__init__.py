"""All that happens in a terminal."""
