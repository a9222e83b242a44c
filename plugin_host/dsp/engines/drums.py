"""Synthesised drums. Unlike the refaces, each note has its own pan and sends."""

from dataclasses import asdict, fields

from plugin_host.dsp.language import (
    F32,
    U8,
    Array,
    Record,
    if_less,
    inline,
    int_table,
    kernel,
    least,
    record_table,
    root,
    scramble,
    splat,
    sqrt,
    table,
    total,
    with_sign,
)
from plugin_host.dsp.maths import GUARD, clamp, exp2, remainder, silence, sin, sine, vector, warp, wrap
from plugin_host.dsp.state import BLOCK, DRUM_KEYS, FADING, FREE, RELEASED, VECTORS, Group, Synth, Voice, Work
from plugin_host.dsp.voicing import INAUDIBLE, group_of, groups_in_use, is_playing, lane_of, random
from plugin_host.protocol import BUS_CHANNELS
from plugin_host.voices.drum_sounds import Drum
from plugin_host.voices.kits import KITS

# XG drum set-up addresses.
COARSE, FINE, LEVEL, GROUP, PAN, REVERB, CHORUS, VARIATION = range(8)
MULTI, NOTE_OFF, NOTE_ON, CUTOFF, RESONANCE, ATTACK, DECAY, LATE_DECAY = range(8, 16)

MIDDLE_KEY = 60
_MIDDLE_HERTZ = 440.0 * 2 ** ((MIDDLE_KEY - 69) / 12)
_USUAL_LEVEL = 112
_METAL_RATIOS = table([1.0, 1.483, 1.8, 2.546, 2.63, 3.897])


class _Recipe(Record):
    __annotations__ = {field.name: F32 for field in fields(Drum)}


_SOUNDS = list(dict.fromkeys(drum for kit in KITS.values() for drum in kit.values()))
_RECIPES: Array[Drum] = record_table(_Recipe, map(asdict, _SOUNDS))  # type: ignore[assignment]
_KEY_MAP = int_table(_SOUNDS.index(kit[key]) if key in kit else -1 for kit in KITS.values() for key in range(DRUM_KEYS))


@inline
def edited(edits: Array[U8], address: int, usual: float) -> float:
    return edits[address] - 1.0 if edits[address] else usual


@kernel
def recipe_for(synth: Synth, key: int) -> int:
    return _KEY_MAP[synth.patch[0] * DRUM_KEYS + key] if key < DRUM_KEYS else -1


@kernel
def choke(synth: Synth, key: int, edits: Array[U8]) -> None:
    """Cut off the sounds of this key's group. A key rings over itself once at most, as one drum would."""
    group, single, newest = int(edited(edits, GROUP, _RECIPES[recipe_for(synth, key)].group)), edits[MULTI] == 1, 0
    for slot in range(synth.top):
        if is_playing(synth.voices[slot].state) and synth.voices[slot].key == key:
            newest = max(newest, synth.voices[slot].serial)
    for slot in range(synth.top):
        voice = synth.voices[slot]
        repeated = voice.key == key and (single or voice.serial < newest)
        if is_playing(voice.state) and (repeated or (group and voice.choke == group)):
            voice.state = FADING


@kernel
def _place(synth: Synth, voice: Voice, edits: Array[U8], usual_pan: float) -> None:
    pan = edited(edits, PAN, usual_pan)
    angle = (0.5 + 0.5 * random(synth) if pan == 0.0 else (pan - 1.0) / 126.0) * 0.25
    for bus in range(BUS_CHANNELS // 2):
        send = edited(edits, REVERB + bus - 1, 40.0 if bus == 1 and 33 <= voice.key <= 36 else 127.0) if bus else 127.0
        voice.sends[2 * bus] = sqrt(2.0) * sin(angle + 0.25) * send / 127.0
        voice.sends[2 * bus + 1] = sqrt(2.0) * sin(angle) * send / 127.0


@kernel
def start(synth: Synth, slot: int, edits: Array[U8]) -> None:
    voice, lanes, lane = synth.voices[slot], group_of(synth, slot).drum, lane_of(slot)
    voice.recipe = recipe_for(synth, voice.key)
    drum, frame, force = _RECIPES[voice.recipe], 1.0 / synth.rate, voice.velocity / 127.0
    voice.note = MIDDLE_KEY + edited(edits, COARSE, 64.0) - 64.0 + (edited(edits, FINE, 64.0) - 64.0) / 100.0
    voice.pitch, voice.choke = voice.note, int(edited(edits, GROUP, drum.group))
    voice.caught = drum.gated > 0.0 or edits[NOTE_OFF] == 2
    _place(synth, voice, edits, drum.pan)
    # The edits are rates, so higher is shorter. A sound tuned up also ends sooner, as a sample would.
    faster = 0.5 * (edited(edits, DECAY, 64.0) + edited(edits, LATE_DECAY, 64.0)) - 64.0
    stretch = synth.controls.decay * exp2(-faster / 20.0 - (voice.note - MIDDLE_KEY) / 24.0)
    slower = exp2((64.0 - edited(edits, ATTACK, 64.0)) / 16.0) * synth.controls.attack
    level = edited(edits, LEVEL, _USUAL_LEVEL) / _USUAL_LEVEL
    voice.extra = level * level * force * (0.2 + 0.8 * force)
    voice.swell, voice.glide = 0.0, 0.008 * max(slower - 1.0, 0.0)
    voice.envelope.stage, voice.envelope.level, voice.envelope.target = 0, 1.0, drum.attack * slower
    voice.envelope.factor = remainder(synth.tick, drum.noise_time * stretch)
    lanes.tone[0][lane], lanes.tone[1][lane] = drum.tone, drum.overtone * (0.5 + 0.5 * force)
    lanes.tone_decay[0][lane] = remainder(frame, drum.tone_time * stretch)
    lanes.tone_decay[1][lane] = remainder(frame, drum.overtone_time * stretch)
    lanes.sweep[lane], lanes.sweep_decay[lane] = drum.sweep * (0.7 + 0.3 * force), remainder(frame, drum.sweep_time)
    lanes.click[lane], lanes.click_decay[lane] = drum.click * force, remainder(frame, 0.0018)
    lanes.noise[lane] = 0.0 if drum.attack else drum.noise
    lanes.metal[lane], lanes.drive[lane], lanes.noise_damping[lane] = drum.metal, drum.drive, 1.0 / drum.noise_q
    brightness = edited(edits, CUTOFF, 64.0) - 64.0 + synth.controls.brightness
    lanes.cutoff[lane] = warp(drum.cutoff * (0.55 + 0.45 * force) * exp2(brightness / 11.0), synth.rate)
    resonance = edited(edits, RESONANCE, 64.0) - 64.0 + synth.controls.resonance
    lanes.damping[lane] = clamp(1.4 * exp2(-resonance / 22.0), 0.15, 2.0)
    for index in range(2, 8):
        group_of(synth, slot).phase[index][lane] = 0.5 * random(synth)


@kernel
def _control(synth: Synth, slot: int) -> None:
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    drum, lanes, envelope = _RECIPES[voice.recipe], group.drum, voice.envelope
    ratio, attack = voice.hertz / _MIDDLE_HERTZ, envelope.target
    lanes.step[0][lane] = min(drum.hertz * ratio / synth.rate, 0.45)
    lanes.step[1][lane] = min(drum.hertz * drum.overtone_ratio * ratio / synth.rate, 0.45)
    lanes.metal_step[lane] = min(drum.metal_hertz * ratio / synth.rate, 0.4)
    if voice.fresh or drum.noise_sweep:
        hertz = clamp(drum.noise_hertz * ratio * exp2(drum.noise_sweep * voice.age), 30.0, 0.42 * synth.rate)
        lanes.noise_tuning[lane] = warp(hertz, synth.rate)
        # Scaled by bandwidth, so that a recipe's level means the same for any filter and sample rate.
        width = min(1.6 * hertz / drum.noise_q, 9000.0)
        lanes.band[lane] = (1.0 - drum.noise_high) / drum.noise_q * sqrt(0.4 * synth.rate / width)
        lanes.high[lane] = drum.noise_high * sqrt(0.4 * synth.rate / 9000.0)
    rising = voice.age < attack
    if envelope.stage < drum.bursts and voice.age >= (envelope.stage + 1) * drum.burst_time:
        envelope.stage += 1
        envelope.level = exp2(envelope.stage * 1.6 * (drum.burst_fade - 1.0))
    elif envelope.stage < drum.bursts and drum.burst_time < 0.013:
        envelope.level *= remainder(synth.tick, 0.004)  # Hands that clap a moment early.
    elif not rising:
        envelope.level *= envelope.factor
    noise = drum.noise * envelope.level * (voice.age * voice.age / (attack * attack) if rising else 1.0)
    lanes.noise_slope[lane] = (noise - lanes.noise[lane]) / BLOCK
    if voice.state == RELEASED and voice.caught:
        voice.extra *= remainder(synth.tick, 0.03 * synth.controls.release)
    group.target[lane] *= voice.extra * (min(voice.age / voice.glide, 1.0) if voice.glide else 1.0)
    if voice.fresh:
        group.gain[lane] = group.target[lane]
    left = (
        1.0 if envelope.stage < drum.bursts else drum.noise * envelope.level + lanes.tone[0][lane] + lanes.tone[1][lane]
    )
    if (left + lanes.click[lane]) * voice.extra < 2 * INAUDIBLE:
        voice.state = FREE


@kernel
def _excite(group: Group, work: Work) -> None:
    """White noise and the metal cluster, into the second half of `work.wave`."""
    lanes, seed, hiss = group.drum, group.seed.all, work.wave + BLOCK
    share = root(1.0 - lanes.metal.all * lanes.metal.all)
    for frame in range(BLOCK):
        seed = scramble(seed)
        hiss[frame].all = (seed - 3.0) * share
    group.seed.all = seed
    amount = if_less(0.0, group.target.all, 0.36 * lanes.metal.all, 0.0)
    if total(amount) > 0.0:
        for pair in range(3):
            first, second = group.phase[2 + pair], group.phase[5 + pair]
            slow, fast = (
                lanes.metal_step.all * _METAL_RATIOS[pair],
                lanes.metal_step.all * (2.7 * _METAL_RATIOS[3 + pair]),
            )
            for frame in range(BLOCK):
                hiss[frame].all += with_sign(amount, wrap(first.all + slow * frame) * wrap(second.all + fast * frame))
            first.all, second.all = wrap(first.all + slow * BLOCK), wrap(second.all + fast * BLOCK)


@kernel
def _shape_noise(group: Group, work: Work) -> None:
    lanes, s1, s2 = group.drum, group.memory[0].all, group.memory[1].all
    g, level, click = lanes.noise_tuning.all, lanes.noise.all, lanes.click.all
    loss = g + lanes.noise_damping.all
    norm, slope = 1.0 / (1.0 + g * loss), if_less(0.0, group.target.all, lanes.noise_slope.all, 0.0)
    for frame in range(BLOCK):
        highs = (work.wave[BLOCK + frame].all - s2 - loss * s1) * norm
        bands = g * highs + s1
        s1, s2 = bands + g * highs, s2 + (g + g) * bands
        level, click = level + slope, click * lanes.click_decay.all
        work.wave[frame].all = (bands * lanes.band.all + highs * lanes.high.all) * (level + click)
    group.memory[0].all, group.memory[1].all = s1, s2
    lanes.noise.all, lanes.click.all = if_less(level, 1e-7, 0.0, level), if_less(click, 1e-6, 0.0, click)


@kernel
def _add_tones(group: Group, work: Work) -> None:
    lanes, first, second = group.drum, group.phase[0].all, group.phase[1].all
    tone, overtone, sweep = lanes.tone[0].all, lanes.tone[1].all, lanes.sweep.all
    if total(if_less(0.0, group.target.all, tone + overtone, 0.0)) == 0.0:
        return
    for frame in range(BLOCK):
        work.wave[frame].all += sine(first) * tone + sine(second) * overtone
        first += least(lanes.step[0].all * (1.0 + sweep), 0.45)
        second += least(lanes.step[1].all * (1.0 + sweep), 0.45)
        tone, overtone = tone * lanes.tone_decay[0].all, overtone * lanes.tone_decay[1].all
        sweep *= lanes.sweep_decay.all
    group.phase[0].all, group.phase[1].all = wrap(first), wrap(second)
    lanes.tone[0].all, lanes.tone[1].all = if_less(tone, 1e-5, 0.0, tone), if_less(overtone, 1e-5, 0.0, overtone)
    lanes.sweep.all = if_less(abs(sweep), 1e-5, 0.0, sweep)


@kernel
def _finish(group: Group, work: Work) -> None:
    """Saturation, the low-pass that the drum edits move, and level."""
    lanes, s1, s2, gain = group.drum, group.memory[2].all, group.memory[3].all, group.gain.all
    g, drive = lanes.cutoff.all, lanes.drive.all
    loss = g + lanes.damping.all
    norm, slope, restore = 1.0 / (1.0 + g * loss), (group.target.all - gain) * (1 / BLOCK), 1.0 + 0.6 * drive
    for frame in range(BLOCK):
        value = work.wave[frame].all
        highs = (value * restore / (1.0 + drive * abs(value)) + GUARD - s2 - loss * s1) * norm
        bands = g * highs + s1
        lows = g * bands + s2
        s1, s2, gain = bands + g * highs, lows + g * bands, gain + slope
        work.wave[frame].all = lows * gain
    group.memory[2].all, group.memory[3].all, group.gain.all = s1, s2, group.target.all


@kernel
def _send(voice: Voice, lane: int, work: Work) -> None:
    for frame in range(BLOCK):
        work.spare[frame] = work.wave[frame][lane]
    for bus in range(BUS_CHANNELS):
        level = splat(voice.sends[bus])
        for index in range(VECTORS):
            vector(work.buses[bus], index).all += vector(work.spare, index).all * level


@kernel
def render(synth: Synth, work: Work) -> None:
    synth.tail = 0.01
    silence(work.buses[0], BUS_CHANNELS * BLOCK)
    for slot in range(synth.top):
        if synth.voices[slot].state != FREE:
            _control(synth, slot)
    for index in range(groups_in_use(synth)):
        group = synth.groups[index]
        if group.live:
            _excite(group, work)
            _shape_noise(group, work)
            _add_tones(group, work)
            _finish(group, work)
            for slot in range(8 * index, min(8 * index + 8, synth.top)):
                if synth.voices[slot].state != FREE:
                    _send(synth.voices[slot], lane_of(slot), work)
