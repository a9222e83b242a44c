"""The reface DX's measured laws, as tables indexed by a parameter's value.

The figures were measured on the instrument by the authors of github.com/privatepublic-de/reface-dx-editor and
github.com/P3tr4-sway/reface-dx-web-editor. Points marked as extended continue their trend and are not measured.
"""

import math
from collections.abc import Mapping

import numpy as np

from plugin_host.dsp.language import byte_table, table

SILENT_DB = -200.0
MODULATION_CYCLES = 12.51 / (2 * math.pi)
CENTS_PER_DETUNE = 0.586
VELOCITY_DB = -0.0029405
PITCH_LFO_SEMITONES = 23.9
AMPLITUDE_LFO_DB = 98.0
OVERSHOOT = 1.5
FEEDBACK_POLE_HERTZ = -math.log(1 - 0.2) * 48000 / (2 * math.pi)


def _linear(points: Mapping[int, float]) -> list[float]:
    return [float(value) for value in np.interp(range(128), sorted(points), [points[x] for x in sorted(points)])]


def _geometric(points: Mapping[int, float]) -> list[float]:
    return [math.exp(value) for value in _linear({x: math.log(y) for x, y in points.items()})]


# fmt: off
OUTPUT_DB = table(_linear({
    0: SILENT_DB, 1: -90.0, 3: -78.1, 7: -62.5, 11: -55.2, 15: -49.3, 19: -45.5, 23: -42.5, 27: -39.5, 31: -36.5,
    35: 20 * math.log10(2 ** ((35 - 127) / 16)), 127: 0.0,
}))
ENVELOPE_GAIN = table(0.0 if level < 2 else 10 ** (db / 20) for level, db in enumerate(_linear({
    2: -54.0, 3: -48.08, 7: -38.57, 15: -30.06, 23: -26.55, 31: -23.03, 39: -20.17, 47: -17.76, 55: -15.46,
    63: -13.32, 71: -11.35, 79: -9.54, 87: -7.71, 95: -5.99, 103: -4.38, 111: -2.88, 119: -1.40, 127: 0.0,
})))
FALL_DB_PER_SECOND = table(_geometric({
    4: 0.574, 8: 0.710, 12: 0.960, 16: 1.233, 20: 1.463, 24: 2.015, 28: 2.558, 32: 3.475, 36: 4.570, 40: 5.667,
    44: 7.670, 48: 10.23, 52: 13.16, 56: 18.26, 60: 23.37, 64: 33.62, 68: 43.87, 72: 61.34, 76: 81.90, 80: 117.1,
    84: 163.3, 88: 221.4, 92: 329.3, 96: 460.5, 100: 673, 104: 1020, 108: 1489, 112: 2426, 116: 3920,
    0: 0.46, 127: 14500,  # extended
}))
_TIME_CONSTANTS_IN_ATTACK = math.log((OVERSHOOT - 10 ** (-40 / 20)) / (OVERSHOOT - 10 ** (-1 / 20)))
RISE_SECONDS = table(milliseconds / 1000 / _TIME_CONSTANTS_IN_ATTACK for milliseconds in _geometric({
    30: 2440, 40: 1270, 50: 632, 60: 305, 70: 143, 80: 61, 90: 25.6, 96: 16.1, 100: 11.5, 104: 7.5, 108: 5.4,
    112: 3.4, 120: 2.6, 127: 1.48,
    0: 17000,  # extended
}))
SAW_FEEDBACK = table(_linear({
    0: 0, 32: .055, 48: .093, 64: .14, 80: .2, 96: .29, 104: .33, 112: .42, 120: .52, 127: .60,
}))
SQUARE_FEEDBACK = table(_linear({
    0: 0, 32: .057, 48: .095, 64: .14, 80: .2, 96: .27, 104: .32, 112: .40, 120: .50, 127: .62,
}))
LFO_HERTZ = table(0.042 * speed if speed <= 64 else hertz for speed, hertz in enumerate(_geometric({
    64: 0.042 * 64, 80: 4.37, 96: 8.41, 112: 17.49, 127: 39.7,
})))
LFO_WAIT_SECONDS = table(_linear({0: 0, 32: .05, 64: .35, 96: 1.05, 112: 1.75, 127: 2.95}))
LFO_FADE_SECONDS = table(_linear({0: 0, 32: .1, 64: .2, 96: .5, 112: .4, 127: .3}))
PITCH_SEMITONES_PER_SECOND = table(_geometric({
    20: 14.5, 40: 63, 60: 450,
    0: 3.3, 79: 4000, 80: 1e7,  # extended; from 80 it is instant
}))
DELAY_SECONDS = table(_linear({0: .0116, 32: .273, 64: .557, 96: .884, 127: 1.201}))

_ALGORITHMS = (
    ("43 32 21", "1"), ("42 32 21", "1"), ("32 21 41", "1"), ("42 43 21 31", "1"),
    ("21 31 41", "1"), ("43 32", "12"), ("43 31 32", "12"), ("21 43", "13"),
    ("41 42 43", "123"), ("42 43", "123"), ("43", "123"), ("", "1234"),
)
# fmt: on
# For each algorithm and operator: a bit for each operator that modulates it, and its share of the mix.
MODULATORS = byte_table(
    sum(1 << source for source in range(4) if f"{source + 1}{op}" in edges) for edges, _ in _ALGORITHMS for op in "1234"
)
CARRIER_SHARE = table((op in carriers) / len(carriers) for _, carriers in _ALGORITHMS for op in "1234")
