"""What all engines share: finding a slot for a note, glide, and fading out stolen notes."""

from plugin_host.dsp.language import WIDTH, Array, Row, erase, inline, kernel, running_total, splat, total, transpose
from plugin_host.dsp.maths import GUARD, clamp, exp2, next_seed, phases, uniform, vector
from plugin_host.dsp.state import BLOCK, FADING, FREE, RELEASED, SLOTS, VECTORS, Group, Strips, Synth, Work

INAUDIBLE = 6e-4  # Of a voice's full level, so about 90 dB below full scale in the mix.
_STEAL_SECONDS = 0.008


@inline
def group_of(synth: Synth, slot: int) -> Group:
    return synth.groups[slot >> 3]


@inline
def lane_of(slot: int) -> int:
    return slot & (WIDTH - 1)


@inline
def groups_in_use(synth: Synth) -> int:
    return (synth.top + WIDTH - 1) >> 3


@inline
def is_playing(state: int) -> bool:
    """Sounding, and not on its way out to make room."""
    return state != FREE and state != FADING


@kernel
def random(synth: Synth) -> float:
    synth.seed = next_seed(synth.seed)
    return uniform(synth.seed)


@kernel
def _steal(synth: Synth, polyphony: int, tails: int) -> None:
    """Fade the oldest note, preferring those that have been let go. `tails` is a lower limit for these alone."""
    count, victim, lowest = 0, -1, 0
    for slot in range(synth.top):
        voice = synth.voices[slot]
        if is_playing(voice.state):
            count += 1
            worth = voice.serial - (voice.state << 40)
            if victim < 0 or worth < lowest:
                victim, lowest = slot, worth
    if count >= polyphony or (count >= tails and synth.voices[victim].state == RELEASED):
        synth.voices[victim].state = FADING


@kernel
def take_slot(synth: Synth, polyphony: int, tails: int) -> int:
    """The lowest free slot, which keeps voices together in few groups."""
    _steal(synth, polyphony, tails)
    chosen, faintest = synth.top, 2.0
    for slot in range(synth.top):
        voice = synth.voices[slot]
        if voice.state == FREE:
            chosen = slot
            break
        fade = 0.0 if voice.age == 0.0 else voice.fade
        if synth.top == SLOTS and voice.state == FADING and fade < faintest:
            chosen, faintest = slot, fade
    synth.broken = synth.broken or (chosen < synth.top and synth.voices[chosen].state != FREE)
    erase(synth.voices[chosen])
    group, lane = group_of(synth, chosen), lane_of(chosen)
    if chosen >= synth.top and lane == 0:
        # Idle lanes are computed too, so they must not hold what another engine left there.
        erase(group)
        for other in range(WIDTH):
            group.seed[other] = 3.0 + 0.99 * random(synth)
    synth.top = max(synth.top, chosen + 1)
    group.gain[lane] = 0.0
    for index in range(4):
        group.memory[index][lane] = 0.0
    return chosen


@kernel
def advance(synth: Synth) -> None:
    """Set each lane's pitch and target gain for the coming block."""
    for index in range(groups_in_use(synth)):
        group = synth.groups[index]
        group.live = 0
        group.target.all = splat(0.0)
    top, synth.sounding = 0, 0
    for slot in range(synth.top):
        voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
        if voice.state == FADING:
            if voice.fade <= 0.0 or voice.age == 0.0:
                voice.state = FREE
            voice.fade = max(voice.fade - synth.tick / _STEAL_SECONDS, 0.0)
        if voice.state == FREE:
            group.gain[lane] = 0.0
            continue
        top = slot + 1
        group.live += 1
        synth.sounding += 1
        voice.fresh = voice.age == 0.0
        voice.age += synth.tick
        voice.pitch += clamp(voice.note - voice.pitch, -voice.glide, voice.glide)
        if voice.fresh or voice.pitch + synth.controls.bend != voice.heard:
            voice.heard = voice.pitch + synth.controls.bend
            voice.hertz = 440.0 * exp2((voice.heard - 69.0) * (1 / 12))
            voice.step = voice.hertz * synth.period
        group.target[lane] = voice.fade * voice.fade * (3.0 - 2.0 * voice.fade)
    synth.top = top


@kernel
def swell(synth: Synth, slot: int) -> float:
    """A slow attack for engines that have no attack stage to stretch."""
    voice = synth.voices[slot]
    if voice.state < RELEASED or voice.swell == 0.0:
        voice.swell = min(voice.swell + synth.tick / (0.0005 + 0.06 * max(synth.controls.attack - 1.0, 0.0)), 1.0)
    return voice.swell


@kernel
def to_rows(strips: Strips, rows: Array[Row], frames: int) -> None:
    """From a strip for each voice to a row for each frame."""
    for index in range(frames >> 3):
        transpose(vector(strips[0], index), 2 * BLOCK, rows[WIDTH * index], WIDTH)


@kernel
def to_strips(rows: Array[Row], strips: Strips) -> None:
    for index in range(VECTORS):
        transpose(rows[WIDTH * index], WIDTH, vector(strips[0], index), 2 * BLOCK)


@inline
def end_of(synth: Synth, group: int) -> int:
    """The slot after the last that a group is using."""
    return min(WIDTH * (group + 1), synth.top)


@kernel
def clear_rows(work: Work, count: int) -> None:
    for frame in range(count):
        work.rows[frame].all = splat(0.0)


@kernel
def block_dc(synth: Synth, work: Work) -> None:
    """A 5 Hz one-pole high-pass. So little leaks away within a vector that a running total does for the recursion."""
    take, offset = 31.4 * synth.period, synth.filters[0]
    for index in range(VECTORS):
        samples = vector(work.buses[0], index).all
        vector(work.buses[0], index).all = samples - take * running_total(samples) - phases(offset, -take * offset, 0)
        offset = offset * (1.0 - WIDTH * take) + (take * total(samples) + GUARD)
    synth.filters[0] = offset
