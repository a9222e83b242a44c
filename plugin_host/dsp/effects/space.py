"""Delay and reverb."""

from itertools import accumulate

from plugin_host.dsp.effects.movement import tap
from plugin_host.dsp.language import F32, Array, inline, kernel, splat, table, total
from plugin_host.dsp.maths import GUARD, clamp, exp2, fraction, from_db, remainder, sin
from plugin_host.dsp.state import BLOCK, LONG_LINE, Effect, Synth, Work

_LONGEST_SECONDS = 1.25
# Eight lines that feed each other, then three diffusers. They lie end to end in one ring.
_LENGTHS = (0.0297, 0.0371, 0.0411, 0.0437, 0.0533, 0.0599, 0.0677, 0.0793, 0.0047, 0.0083, 0.0127)
_SECONDS = table(_LENGTHS)
_STARTS = table(accumulate((length + 0.001 for length in _LENGTHS), initial=0.0))
_LEFT = table([1, -1, 1, 1, -1, 1, -1, -1])
_RIGHT = table([1, 1, -1, 1, 1, -1, -1, -1])
_INPUT = table([1, -1, -1, 1, 1, 1, -1, -1])


@kernel
def ring_size(rate: float) -> int:
    """No more than the rate needs, so that little memory is touched."""
    size = 1 << 14
    while size < LONG_LINE and size < _LONGEST_SECONDS * rate:
        size *= 2
    return size


@kernel
def delay(synth: Synth, effect: Effect, line: Array[F32], work: Work, seconds: float, analog: bool) -> None:
    """The analog kind darkens, wavers and saturates with each repeat."""
    mask, left, right = ring_size(synth.rate) - 1, work.buses[0], work.buses[1]
    effect.phase = fraction(effect.phase + 0.9 * synth.tick)
    wanted = clamp((seconds + (0.0003 * sin(effect.phase) if analog else 0.0)) * synth.rate, 2.0, mask - 2.0)
    before = wanted if effect.fresh else effect.memory[0]
    after = before + clamp(wanted - before, -0.5 * BLOCK, 0.5 * BLOCK)  # Like a tape, it bends and never jumps.
    take = 1.0 - remainder(11000.0 if analog else 70000.0, synth.rate)
    wet, feedback, echo = 0.7 * effect.depth, 0.15 + 0.45 * effect.depth, effect.memory[1]
    for frame in range(BLOCK):
        cursor = effect.cursor + frame
        echo += take * (tap(line, mask, cursor, before + (after - before) * (frame / BLOCK)) - echo)
        fed = 0.5 * (left[frame] + right[frame]) + feedback * echo + GUARD
        line[cursor] = fed / (1.0 + 0.15 * abs(fed)) if analog else fed
        left[frame] += wet * echo
        right[frame] += wet * echo
    effect.cursor, effect.memory[0], effect.memory[1] = (effect.cursor + BLOCK) & mask, after, echo
    synth.tail = max(synth.tail, after / synth.rate + 0.1)


@inline
def _place(seconds: float, rate: float) -> int:
    return int(seconds * rate)


@kernel
def reverb(synth: Synth, effect: Effect, line: Array[F32], work: Work, length: float) -> None:
    """A feedback delay network, a line to a lane. `length` runs from a small room at 0 to a long hall at 1."""
    mask, rate, seconds = ring_size(synth.rate) - 1, synth.rate, 0.4 * exp2(4.0 * length)
    taps, gains, smoothed = work.spare + 0, work.spare + 8, work.spare + 16
    for index in range(8):
        gains[index] = from_db(-60.0 * _SECONDS[index] / seconds)
        smoothed[index] = effect.memory[index]
    state, take = smoothed.all, splat(1.0 - remainder(42000.0, rate))
    wet = 0.2 * effect.depth / (0.8 + length)
    for frame in range(BLOCK):
        cursor = effect.cursor + frame
        value = 0.5 * (work.buses[0][frame] + work.buses[1][frame]) + GUARD
        for index in range(8, 11):
            start = cursor - _place(_STARTS[index], rate)
            late = line[(start - _place(_SECONDS[index], rate)) & mask]
            line[start & mask] = value + 0.62 * late
            value = late - 0.62 * (value + 0.62 * late)
        for index in range(8):
            taps[index] = line[(cursor - _place(_STARTS[index], rate) - _place(_SECONDS[index], rate)) & mask]
        state += take * (taps.all * gains.all - state)
        work.buses[0][frame] += wet * total(taps.all * _LEFT.all)
        work.buses[1][frame] += wet * total(taps.all * _RIGHT.all)
        taps.all = state - 0.25 * total(state) + _INPUT.all * value
        for index in range(8):
            line[(cursor - _place(_STARTS[(index + 3) & 7], rate)) & mask] = taps[index]
    smoothed.all = state
    for index in range(8):
        effect.memory[index] = smoothed[index]
    effect.cursor = (effect.cursor + BLOCK) & mask
    synth.tail = max(synth.tail, 0.2)
