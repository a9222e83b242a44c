"""reface YC: nine footages of one wave, locked to a common phase as tonewheels and dividers are."""

from plugin_host.dsp.language import Lanes, if_less, inline, kernel, least, most, root, scramble, splat, table, total
from plugin_host.dsp.maths import remainder, sine, wrap
from plugin_host.dsp.state import BLOCK, FREE, HELD, RELEASED, Group, Synth, Work
from plugin_host.dsp.voicing import (
    INAUDIBLE,
    add_wave,
    clear_rows,
    group_of,
    groups_in_use,
    lane_of,
    random,
    sum_lanes,
    swell,
)
from plugin_host.reface.parameters import Model, offsets

_at = offsets(Model.YC)
WAVE, FOOTAGES = _at("wave"), _at("footage_16")
PERCUSSION, PERCUSSION_TYPE, PERCUSSION_LENGTH = map(_at, ("percussion", "percussion_type", "percussion_length"))
TONEWHEEL, PERCUSSION_ROW, CLICK_ROW = 0, 9, 9

_MULTIPLES = table([1, 3, 2, 4, 6, 8, 10, 12, 16])  # Of the 16' pitch.
_SLIDER_GAIN = table([0.0, *(0.3 * 10 ** (-4 * (6 - step) / 20) for step in range(1, 7))])
# H, V, F, A, Y: each harmonic's level against the one below, and how much of the even ones is taken out.
_RICHNESS = table([0.0, 0.64, 0.62, 0.78, 0.8])
_HOLLOWNESS = table([0.0, 0.9, 0.12, 0.0, 1.0])
_PERCUSSION_SECONDS = table([0.05, 0.1, 0.18, 0.32, 0.6])
_TOP_WHEEL_HERTZ = 6000.0


@kernel
def start(synth: Synth, slot: int) -> None:
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    legato = False
    for other in range(synth.top):
        legato = legato or (other != slot and synth.voices[other].state == HELD)
    if not legato:
        synth.percussion = 1.0
    # The tonewheel organ has one percussion envelope for the whole keyboard.
    voice.extra = synth.percussion if synth.patch[WAVE] == TONEWHEEL else 1.0
    voice.envelope.level = 0.0
    group.phase[0][lane] = 0.5 * random(synth)
    group.tuning[CLICK_ROW][lane] = 0.2 if synth.patch[WAVE] == TONEWHEEL and synth.controls.attack <= 1.0 else 0.0


@kernel
def _control(synth: Synth, slot: int, work: Work) -> None:
    """`work.spare` holds what is left after a block of key-down, key-up and percussion."""
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    contact = voice.envelope
    if voice.state == RELEASED:
        contact.stage = 1
    elif voice.fresh:
        contact.stage = 0
    contact.level = contact.level * work.spare[1] if contact.stage else 1.0 + (contact.level - 1.0) * work.spare[0]
    voice.extra = voice.extra * work.spare[2] if voice.extra > INAUDIBLE else 0.0
    group.next_level[PERCUSSION_ROW][lane] = 0.45 * voice.extra * synth.patch[PERCUSSION]
    force = voice.velocity / 127.0
    group.target[lane] *= contact.level * swell(synth, slot) * (0.15 + 0.85 * force if synth.controls.touch else 1.0)
    if voice.state == RELEASED and contact.level < INAUDIBLE:
        voice.state = FREE


@inline
def _richness(step: Lanes, wanted: float) -> Lanes:
    """At most what puts the first harmonic that would alias 60 dB down: close to exp(-13.8 step)."""
    x = most(1.0 - step * (13.8 / 8), 0.0)
    x = x * x
    x = x * x
    return least(x * x, wanted)


@kernel
def _add_footage(synth: Synth, group: Group, row: int, multiple: Lanes, wave: int, work: Work) -> None:
    step = 0.5 * group.step.all * multiple
    start = wrap(group.phase[0].all * multiple)
    audible = if_less(step, 0.45, 1.0, 0.0)
    level, target = group.level[row].all * audible, group.next_level[row].all * audible
    slope = (target - level) * (1 / BLOCK)
    if wave == TONEWHEEL:
        for frame in range(BLOCK):
            value = sine(start + step * frame)
            work.wave[frame].all += value * (1.0 + value * value * -0.03) * (level + slope * (frame + 1))
        return
    # The closed form of a geometric series of harmonics, plus its mirror image to cancel the even ones.
    a, hollow = _richness(step, _RICHNESS[wave]), _HOLLOWNESS[wave]
    base, scale = 1.0 + a * a, root(1.0 - a * a) * (1.0 / (1.0 + 0.7 * hollow))
    for frame in range(BLOCK):
        phase = start + step * frame
        swing = (a + a) * sine(phase + 0.25)
        shape = ((base + swing) + hollow * (base - swing)) / ((base + swing) * (base - swing))
        work.wave[frame].all += sine(phase) * shape * scale * (level + slope * (frame + 1))


@kernel
def _sound(synth: Synth, group: Group, work: Work) -> None:
    patch, wave = synth.patch, synth.patch[WAVE]
    click, seed, drawn = group.tuning[CLICK_ROW].all, group.seed.all, 0.0
    for index in range(9):
        # Percussion borrows the 1' contact.
        borrowed = index == 8 and wave == TONEWHEEL and patch[PERCUSSION] != 0
        wanted, level = 0.0 if borrowed else _SLIDER_GAIN[patch[FOOTAGES + index]], group.level[index].all
        drawn += wanted
        gliding = level + least(most(wanted - level, -30.0 * synth.tick), 30.0 * synth.tick)
        group.next_level[index].all = if_less(0.0, group.gain.all, gliding, wanted)
    smoothed, keep = group.memory[0].all, remainder(1.0 / synth.rate, 0.003)
    for frame in range(BLOCK):
        seed = scramble(seed)
        smoothed += 0.3 * (seed - 3.0 - smoothed)
        click *= keep
        work.wave[frame].all = smoothed * click * min(2.0 * drawn, 1.0)
    group.memory[0].all, group.seed.all = smoothed, seed
    group.tuning[CLICK_ROW].all = if_less(click, 1e-6, 0.0, click)
    for row in range(10):
        group.level[row].all = if_less(0.0, group.gain.all, group.level[row].all, group.next_level[row].all)
        if total(group.level[row].all + group.next_level[row].all) > 0.0:
            multiple = splat(4.0 + 2.0 * patch[PERCUSSION_TYPE] if row == PERCUSSION_ROW else _MULTIPLES[row])
            if wave == TONEWHEEL and row >= 5 and row != PERCUSSION_ROW:
                # Past the top wheel, a footage repeats the octave below.
                hertz = group.step.all * multiple * (0.5 * synth.rate)
                multiple = if_less(hertz, _TOP_WHEEL_HERTZ, multiple, 0.5 * multiple)
            _add_footage(synth, group, row, multiple, wave, work)
        group.level[row].all = group.next_level[row].all
    group.phase[0].all = wrap(group.phase[0].all + group.step.all * (0.5 * BLOCK))
    add_wave(group, work)


@kernel
def render(synth: Synth, work: Work) -> None:
    work.spare[0] = remainder(synth.tick, 0.0012)
    work.spare[1] = remainder(synth.tick, 0.005 * synth.controls.release * synth.controls.release)
    work.spare[2] = remainder(synth.tick, _PERCUSSION_SECONDS[synth.patch[PERCUSSION_LENGTH]] * synth.controls.decay)
    synth.percussion = synth.percussion * work.spare[2] if synth.percussion > INAUDIBLE else 0.0
    for slot in range(synth.top):
        if synth.voices[slot].state != FREE:
            _control(synth, slot, work)
    clear_rows(work, BLOCK)
    for index in range(groups_in_use(synth)):
        if synth.groups[index].live:
            _sound(synth, synth.groups[index], work)
    sum_lanes(work)
