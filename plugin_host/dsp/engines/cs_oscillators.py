"""The CS's five oscillator types, at twice the sample rate.

Each jump in a waveform is rounded with a four-point B-spline step. What aliasing that leaves lies above the
audible band, where the decimator removes it.
"""

from plugin_host.dsp.language import Lanes, if_less, inline, kernel, least, most, scramble, splat, table, with_sign
from plugin_host.dsp.maths import clamp, exp2, nearest, sine, wrap
from plugin_host.dsp.state import BLOCK, Group, Work

FRAMES = 2 * BLOCK
_FASTEST = 0.24  # Cycles a frame; above it the rounded steps would overlap.
_SAW_SPREAD = table([0.0, -0.47, 0.53, -1.0, 0.93])  # Uneven, so that the beats never line up.


@inline
def _rounding(frames: Lanes) -> Lanes:
    """What to add to a fall of 2 that happened `frames` ago, or will in minus that."""
    distance = abs(frames)
    far, near = most(2.0 - distance, 0.0), most(1.0 - distance, 0.0)
    far, near = far * far, near * near
    return with_sign(far * far * (1 / 12) - near * near * (1 / 3), frames)


@inline
def _saw(phase: Lanes, frames_per_cycle: Lanes) -> Lanes:
    """Falls at phase 0."""
    return phase + phase - with_sign(1.0, phase) + _rounding(phase * frames_per_cycle)


@inline
def _half_step(group: Group, ratio: float) -> Lanes:
    return least(most(group.step.all * (0.5 * ratio), 1e-7), _FASTEST)


@kernel
def _add_saw(work: Work, phase: Lanes, step: Lanes, level: float) -> Lanes:
    """Returns the phase at the end of the block."""
    period = 1.0 / step
    for frame in range(FRAMES):
        work.wave[frame].all += _saw(wrap(phase + step * frame), period) * level
    return wrap(phase + step * FRAMES)


@inline
def _interval(slider: float) -> float:
    """A pitch ratio: the first sixteenth of the travel detunes, then four steps make a semitone."""
    return exp2(max(slider / 64.0, (slider - 15.0) / 4.0) / 12.0)


@kernel
def multi_saw(group: Group, work: Work, texture: float, mod: float, lfo: float) -> None:
    vibrato = exp2(lfo)
    layered = min(mod / 40.0, 1.0) * 0.75
    level = 0.8 / (1.0 + 1.1 * layered * layered) / (1.0 + texture / 400.0)
    for index in range(5 if mod > 0.01 else 1):
        step = _half_step(group, vibrato * exp2(_SAW_SPREAD[index] * (5.0 + mod * mod / 450.0) / 1200.0))
        group.phase[index].all = _add_saw(work, group.phase[index].all, step, level * layered if index else level)
    if texture > 0.01:
        step, sub = _half_step(group, 0.5), 0.6 * texture / 127.0
        _add_saw(work, group.phase[5].all + 0.5, step, -sub)
        group.phase[5].all = _add_saw(work, group.phase[5].all, step, sub)


@kernel
def pulse(group: Group, work: Work, texture: float, mod: float, lfo: float) -> None:
    width = clamp(0.5 - 0.44 * mod / 127.0 + 0.4 * lfo, 0.03, 0.97)
    second = 0.4 * min(texture, 1.0)
    for index in range(2 if texture > 0.01 else 1):
        step = _half_step(group, _interval(texture) if index else 1.0)
        level = second if index else 0.6 - 0.4 * second
        _add_saw(work, group.phase[index].all + width, step, -level)
        group.phase[index].all = _add_saw(work, group.phase[index].all, step, level)


@kernel
def sync(group: Group, work: Work, texture: float, mod: float, lfo: float) -> None:
    """The second oscillator is a function of the first one's phase, so its jumps are known in advance."""
    step, start = _half_step(group, 1.0), group.phase[0].all
    sweep = group.level[0].all * (mod / 127.0)
    ratio = exp2(3.0 * texture / 127.0 + 1.5 * lfo) * (1.0 + sweep * (3.0 + 4.0 * sweep))
    ratio = most(least(ratio, _FASTEST / step), 1.0)
    whole = nearest(ratio - 0.4999)
    last_fall, period, inner_period = whole / ratio, 1.0 / step, 1.0 / (step * ratio)
    for frame in range(FRAMES):
        first = wrap(start + step * frame)
        second = if_less(first, 0.0, first + 1.0, first) * ratio
        count = nearest(second)
        since = second - count
        inner = if_less(abs(count - 0.5 * whole), 0.5 * whole - 0.25, _rounding(since * inner_period), 0.0)
        last = wrap(first - last_fall)
        # Near the last fall both the jump and its rounding must come from the same comparison.
        ending = if_less(abs(count - whole), 0.5, since * inner_period, last * period)
        ending = if_less(abs(ending - last * period), 1.0, ending, last * period)
        value = since + since - with_sign(1.0, since) + inner + _rounding(ending)
        work.wave[frame].all = 0.8 * (value + (ratio - whole) * _rounding(first * period))
    group.phase[0].all = wrap(start + step * FRAMES)


@kernel
def ring(group: Group, work: Work, texture: float, mod: float, lfo: float) -> None:
    group.phase[0].all = _add_saw(work, group.phase[0].all, _half_step(group, _interval(texture)), 1.2)
    start, step = group.phase[1].all, _half_step(group, _interval(mod) * exp2(lfo))
    for frame in range(FRAMES):
        work.wave[frame].all *= sine(start + step * frame)
    group.phase[1].all = wrap(start + step * FRAMES)


@kernel
def frequency_modulation(group: Group, work: Work, texture: float, mod: float, lfo: float) -> None:
    step, modulator_step = _half_step(group, 1.0), _half_step(group, exp2(mod / 36.0))
    amount = max(texture / 127.0 + lfo, 0.0)
    # High notes get less depth, or their sidebands would fold back.
    target = least(1.6 * amount * amount, most(0.06 / modulator_step - 0.2, 0.02))
    depth = group.level[1].all
    hiss = splat(clamp((mod - 112.0) / 15.0, 0.0, 1.0) * min(1.0, 4.0 * amount) * 0.5)
    carrier, modulator, seed = group.phase[0].all, group.phase[1].all, group.seed.all
    for frame in range(FRAMES):
        seed = scramble(seed)
        deviation = sine(modulator + modulator_step * frame) * (depth + (target - depth) * (frame / FRAMES))
        work.wave[frame].all = 0.75 * sine(carrier + step * frame + deviation + hiss * (seed - 3.0))
    group.phase[0].all, group.phase[1].all = wrap(carrier + step * FRAMES), wrap(modulator + modulator_step * FRAMES)
    group.seed.all, group.level[1].all = seed, target
