"""Measure each built-in voice's loudness, and rewrite the table of trims that evens them out.

    python benchmarks/render_levels.py

Loudness is the loudest 400 ms of a note, K-weighted as in ITU-R BS.1770, averaged over three keys at velocity 100.
"""

from pathlib import Path

import numpy as np
from pedalboard import HighpassFilter, HighShelfFilter, Pedalboard

from plugin_host import VOICES, Instrument, PartSetup, Setup, Voice
from plugin_host.voices import levels

RATE = 44100
TARGET_DB = -31.0
# A kit is measured on a bar of kick, snare and hi-hat, and has to hold its own against whole chords.
KIT_TARGET_DB = -31.5
HIGHEST_PEAK = 0.18  # A very short sound would have to spike to match a long one's loudness.
BEAT = [(36, 0.0), (42, 0.0), (42, 0.25), (38, 0.5), (42, 0.5), (42, 0.75), (36, 1.0), (46, 1.25), (38, 1.5)]


def measure(voice: Voice) -> tuple[float, float]:
    """Loudness in dB, and the highest peak."""
    instrument = Instrument(Setup({1: PartSetup(voice=voice.name)}))
    keys = (33, 40, 48) if voice.category == "Bass" else (48, 60, 72)
    phrases = [[(key, 0.0)] for key in keys] if voice.patch else [BEAT]
    weighting = Pedalboard([HighShelfFilter(1500, 4.0), HighpassFilter(60)])
    window, loudness, peak = int(0.4 * RATE), [], 0.0
    for phrase in phrases:
        audio = instrument([(bytes([0x90, key, 100]), time) for key, time in phrase], 2.0, RATE)
        energy = np.cumsum(np.square(weighting(audio, RATE), dtype=np.float64).mean(axis=0))
        loudness.append(10 * np.log10((energy[window:] - energy[:-window]).max() / window))
        peak = max(peak, float(np.abs(audio).max()))
    return float(np.mean(loudness)), peak


def main() -> None:
    trims = {}
    for voice in VOICES:
        if not voice.name.startswith("Effects Kit"):
            loudness, peak = measure(voice)
            if voice.patch:
                change = min(TARGET_DB - loudness, 20 * np.log10(HIGHEST_PEAK / peak))
            else:
                change = KIT_TARGET_DB - loudness
            trims[voice.name] = round(levels.TRIM_DB.get(voice.name, 0.0) + float(change), 1) + 0.0
            print(f"{voice.name:<20}{loudness:7.1f} dB, peak {peak:.2f}, trim {trims[voice.name]:+.1f} dB")
    rows = "".join(f'    "{name}": {trim},\n' for name, trim in trims.items())
    Path(levels.__file__).write_text(f'"""{levels.__doc__}"""\n\nTRIM_DB: dict[str, float] = {{\n{rows}}}\n')


if __name__ == "__main__":
    main()
