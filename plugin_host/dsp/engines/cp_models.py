"""The CP's six instruments, each as a list of decaying partials worked out when a key is struck.

A magnetic or electrostatic pickup bends the motion that it senses, so the nth harmonic grows with the nth power
of the swing and dies n times as fast. That is why a hard blow barks and then mellows.
"""

import math

from plugin_host.dsp.language import kernel, sqrt, table
from plugin_host.dsp.maths import clamp, exp2, remainder, sin
from plugin_host.dsp.state import MODES, Synth
from plugin_host.dsp.voicing import group_of, lane_of

_LOG2 = table(math.log2(max(number, 1)) for number in range(128))
# Bass strings have more partials than there are modes, so the upper ones are sampled ever more thinly.
_SPARSE = table([*range(1, 15), 16, 18, 20, 23, 26, 29, 33, 37, 42, 47, 53, 59, 66, 74, 83, 93, 104, 116])
_ROD_RATIOS = table([1.0, 2.0, 3.93, 6.27, 6.31, 9.1, 12.4, 17.5])
_ROD_LEVELS = table([0.62, 0.05, 0.12, 0.33, 0.2, 0.1, 0.09, 0.12])


@kernel
def _mode(synth: Synth, slot: int, index: int, ratio: float, level: float, seconds: float) -> None:
    mode, lane = group_of(synth, slot).modes[index], lane_of(slot)
    hertz = 440.0 * exp2((synth.voices[slot].note - 69.0) / 12.0) * ratio
    mode.ratio[lane] = ratio
    mode.decay[lane] = remainder(1.0 / synth.rate, seconds * synth.controls.decay)
    mode.x[lane] = level if hertz < min(0.45 * synth.rate, 18000.0) else 0.0
    mode.y[lane] = 0.0


@kernel
def clear(synth: Synth, slot: int) -> None:
    for index in range(MODES):
        _mode(synth, slot, index, 1.0, 0.0, 1.0)


@kernel
def tine(synth: Synth, slot: int, force: float, octave: float, bright: float) -> None:
    """Rd I, and with `bright` Rd II: a steel tine whose own overtones are a brief chime."""
    seconds = 2.3 * exp2(-0.55 * octave)
    swing = clamp((0.14 + 0.1 * bright + 0.56 * force * force) * exp2(-0.22 * octave), 0.0, 0.84)
    level = 0.8 - 0.3 * swing
    _mode(synth, slot, 0, 1.0, level, seconds)
    for index in range(1, 12):
        level *= swing
        _mode(synth, slot, index, index + 1.0, level * (0.9 if index & 1 else -0.7), seconds / (1.0 + 0.6 * index))
    chime = force * (0.035 + 0.13 * bright)
    _mode(synth, slot, 12, 7.1, chime, 0.12 * seconds)
    _mode(synth, slot, 13, 13.9, chime * 0.8 * bright, 0.08 * seconds)
    _mode(synth, slot, 14, 20.3, chime * force, 0.03 * seconds)
    _mode(synth, slot, 15, 0.42 * exp2(-0.8 * octave), 0.1 * force, 0.012)


@kernel
def reed(synth: Synth, slot: int, force: float, octave: float) -> None:
    """Wr: a reed between capacitor plates, hollow when soft and nasal when hard."""
    seconds = 1.15 * exp2(-0.5 * octave)
    swing = clamp((0.36 + 0.44 * force) * exp2(-0.13 * octave), 0.0, 0.88)
    level = 0.62
    for index in range(15):
        even = 0.25 + 0.5 * force if index & 1 else 1.0
        _mode(synth, slot, index, index + 1.0, level * even * (-1.0 if index & 2 else 1.0), seconds / (1 + 0.3 * index))
        level *= swing * (0.95 if index else 0.8)
    _mode(synth, slot, 15, 6.27, 0.06 * force, 0.03)


@kernel
def clavinet(synth: Synth, slot: int, force: float, octave: float) -> None:
    """Clv: a string struck at its end, with a pickup close to the bridge that leaves a comb in the spectrum."""
    seconds, edge = 1.1 * exp2(-0.45 * octave), (4.0 + 18.0 * force * force) * exp2(-0.6 * octave)
    for index in range(MODES):
        number = _SPARSE[index] if octave < -0.5 else index + 1.0
        comb = sin(number * 0.057 + 0.03)
        level = 0.42 * comb * exp2(-0.55 * _LOG2[int(number)]) / (1.0 + number * number / (edge * edge))
        level *= -1.0 if index % 3 == 1 else 1.0
        _mode(synth, slot, index, number * (1.0 + 1e-5 * number * number), level, seconds / (1.0 + 0.07 * number))


@kernel
def toy(synth: Synth, slot: int, force: float, octave: float) -> None:
    """Toy: a clamped rod, whose overtones are far from harmonic, and a plastic hammer's clack."""
    seconds = 0.5 * exp2(-0.3 * octave)
    for index in range(8):
        level = _ROD_LEVELS[index] * (0.2 + 0.8 * force if index else 1.0) * (force if index > 4 else 1.0)
        _mode(synth, slot, index, _ROD_RATIOS[index], level, seconds / (1.0 + 0.3 * index))
    for index in range(4):
        _mode(synth, slot, 8 + index, (1.3 + 1.37 * index) * exp2(-octave), 0.11 * force, 0.006)


@kernel
def grand(synth: Synth, slot: int, force: float, octave: float) -> None:
    """CP: stiff strings struck an eighth along. The lowest partials have a slower twin, which gives the aftersound."""
    stiffness = 0.00028 * exp2(octave * (1.15 if octave > -1.0 else 0.5))
    seconds = 1.0 * exp2(-0.62 * octave)
    edge = (2.2 + 13.0 * force * force) * exp2(-0.72 * octave)  # The hammer's felt hardens with the blow.
    for index in range(24):
        number = _SPARSE[index] if octave < -0.7 else index + 1.0
        ratio = number * sqrt((1.0 + stiffness * number * number) / (1.0 + stiffness))
        hertz = 261.6 * exp2(octave) * ratio
        comb = 0.25 + 0.75 * abs(sin(number * 0.0615))
        radiated = hertz * hertz / (hertz * hertz + 90.0 * 90.0)
        level = 0.8 * comb * radiated * exp2(-0.8 * _LOG2[int(number)]) / (1.0 + number * number / (edge * edge))
        level *= (1.0 + 1.0 / (edge * edge)) * (-1.0 if (index * index + index) & 4 else 1.0)
        life = 1.0 / (1.0 / seconds + 0.0004 * hertz + 5e-8 * hertz * hertz)
        if index < 6:
            _mode(synth, slot, 2 * index, ratio, 0.7 * level, 0.7 * life)
            _mode(synth, slot, 2 * index + 1, ratio * (1.0004 + 0.00015 * index), 0.3 * level, 3.6 * life)
        else:
            _mode(synth, slot, index + 8, ratio, level, 1.5 * life)
    _mode(synth, slot, 12, 0.37 * exp2(-octave), 0.07 * force, 0.025)
    _mode(synth, slot, 13, 1.9 * exp2(-octave), 0.05 * force, 0.012)
