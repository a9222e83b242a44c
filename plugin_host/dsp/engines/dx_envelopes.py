"""The DX's slow movements: operator envelopes, scaling, the pitch envelope and the LFO."""

from plugin_host.dsp.engines import dx_laws as laws
from plugin_host.dsp.language import U8, Array, inline, kernel
from plugin_host.dsp.maths import clamp, exp2, fraction, from_db, remainder, sin
from plugin_host.dsp.state import RELEASED, Operator, Synth, Voice
from plugin_host.dsp.voicing import random
from plugin_host.reface.parameters import DX_COMMON_SIZE, DX_OPERATOR_SIZE, Model, offsets

_at = offsets(Model.DX)
LFO_WAVE, LFO_SPEED, LFO_DELAY = _at("lfo_wave"), _at("lfo_speed"), _at("lfo_delay")
PITCH_RATES, PITCH_LEVELS = _at("pitch_eg_rate1"), _at("pitch_eg_level1")


def in_operator(name: str) -> int:
    return _at(f"op1_{name}") - DX_COMMON_SIZE


ON, RATES, LEVELS, RATE_SCALING = map(in_operator, ("on", "eg_rate1", "eg_level1", "rate_scaling"))
DEPTHS, CURVES, VELOCITY, LEVEL = map(in_operator, ("left_depth", "left_curve", "velocity", "level"))
FIXED, COARSE, FINE, DETUNE = map(in_operator, ("mode", "coarse", "fine", "detune"))

SUSTAIN_STAGE, RELEASE_STAGE = 2, 3
_FLOOR = 1e-5


@inline
def operator_bytes(synth: Synth, index: int) -> Array[U8]:
    return synth.patch + (DX_COMMON_SIZE + index * DX_OPERATOR_SIZE)


@kernel
def enter_stage(synth: Synth, operator: Operator, patch: Array[U8], stage: int) -> None:
    envelope, controls = operator.envelope, synth.controls
    envelope.stage = stage
    envelope.target = laws.ENVELOPE_GAIN[patch[LEVELS + stage]]
    stretch = controls.attack if stage == 0 else controls.release if stage == RELEASE_STAGE else controls.decay
    elapsed = synth.tick * operator.speed / stretch
    if envelope.level < envelope.target:
        # Stretching an instant attack would change nothing that can be heard.
        slowed = 0.002 * max(stretch - 1.0, 0.0) if stage == 0 else 0.0
        envelope.factor = remainder(elapsed, laws.RISE_SECONDS[patch[RATES + stage]] + slowed)
    else:
        envelope.factor = from_db(-laws.FALL_DB_PER_SECOND[patch[RATES + stage]] * elapsed)


@inline
def step_envelope(synth: Synth, operator: Operator, index: int) -> float:
    """Rises curve toward a point past the target; falls are straight in dB."""
    envelope = operator.envelope
    level, target = envelope.level, envelope.target
    if level < target:
        level = min(laws.OVERSHOOT * target + (level - laws.OVERSHOOT * target) * envelope.factor, target)
    else:
        level *= envelope.factor
        if level < target + _FLOOR:
            level = target
    envelope.level = level
    if level == target and envelope.stage < SUSTAIN_STAGE:
        enter_stage(synth, operator, operator_bytes(synth, index), envelope.stage + 1)
    return level


@kernel
def scale(voice: Voice, operator: Operator, patch: Array[U8]) -> None:
    """Everything about an operator that is fixed by the patch, the key and the velocity."""
    octaves = (voice.note - 60.0) / 12.0
    side = 1 if octaves > 0 else 0
    curve = patch[CURVES + side]
    scaling = 18.0 * abs(octaves) if curve == 0 or curve == 3 else 9.0 * octaves * octaves
    scaling *= patch[DEPTHS + side] / (127.0 if curve >= 2 else -127.0)
    decibels = min(laws.OUTPUT_DB[patch[LEVEL]] + scaling, 0.0)
    decibels += laws.VELOCITY_DB * patch[VELOCITY] * (127.0 - voice.velocity)
    operator.gain = from_db(max(decibels, -140.0)) if patch[ON] and patch[LEVEL] else 0.0
    operator.speed = exp2(patch[RATE_SCALING] / 127.0 * octaves)
    detune = exp2((patch[DETUNE] - 64) * laws.CENTS_PER_DETUNE / 1200.0)
    coarse, fine = patch[COARSE], patch[FINE] / 100.0
    operator.ratio, operator.hertz = 0.0, 0.0
    if patch[FIXED]:
        operator.hertz = detune * from_db(20.0 * ((coarse >> 3) + fine))
    else:
        operator.ratio = detune * (coarse + fine if coarse else 0.5 + fine / 2.0)


@kernel
def step_pitch_envelope(synth: Synth, voice: Voice) -> float:
    envelope = voice.envelope
    if voice.state == RELEASED:
        envelope.stage = RELEASE_STAGE
    gap = synth.patch[PITCH_LEVELS + envelope.stage] - 64.0 - envelope.level
    reach = laws.PITCH_SEMITONES_PER_SECOND[synth.patch[PITCH_RATES + envelope.stage]] * synth.tick
    envelope.level += clamp(gap, -reach, reach)
    if abs(gap) <= reach and envelope.stage < SUSTAIN_STAGE:
        envelope.stage += 1
    return envelope.level


@kernel
def step_lfo(synth: Synth) -> float:
    """Between -1 and 1."""
    wave, before = synth.patch[LFO_WAVE], synth.lfo_phase
    phase = fraction(before + laws.LFO_HERTZ[synth.patch[LFO_SPEED]] * synth.controls.lfo_speed * synth.tick)
    synth.lfo_phase = phase
    if wave == 0:
        return sin(phase)
    if wave == 1:
        return 1.0 - 4.0 * abs(fraction(phase + 0.25) - 0.5)
    if wave == 2:
        return 2.0 * phase - 1.0
    if wave == 3:
        return 1.0 - 2.0 * phase
    if wave == 4:
        return 1.0 if phase < 0.5 else -1.0
    if phase < before or before == 0.0 < phase or (wave == 5 and int(8 * phase) != int(8 * before)):
        synth.lfo_random = random(synth)
    return synth.lfo_random


@kernel
def step_lfo_delay(synth: Synth) -> float:
    synth.lfo_age += synth.tick
    delay = synth.patch[LFO_DELAY]
    return clamp((synth.lfo_age - laws.LFO_WAIT_SECONDS[delay]) / (laws.LFO_FADE_SECONDS[delay] + 1e-6), 0.0, 1.0)
