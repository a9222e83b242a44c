"""Insert effects. Each works in place on one block of a synth."""
