"""Sound: an emulation of the reface CS, DX, CP and YC, hosted with pedalboard."""
