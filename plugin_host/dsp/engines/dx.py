"""reface DX: four sine operators that modulate each other's phase, each with feedback of its own."""

from plugin_host.dsp.engines import dx_laws as laws
from plugin_host.dsp.engines.dx_envelopes import (
    LEVELS,
    PITCH_LEVELS,
    RELEASE_STAGE,
    enter_stage,
    in_operator,
    operator_bytes,
    scale,
    step_envelope,
    step_lfo,
    step_lfo_delay,
    step_pitch_envelope,
)
from plugin_host.dsp.language import F32, WIDTH, Array, inline, kernel, splat, table
from plugin_host.dsp.maths import TAU, exp2, fraction, from_db, phases, ramp, remainder, silence, sine, vector
from plugin_host.dsp.state import BLOCK, FREE, RELEASED, VECTORS, Group, Synth, Voice, Work
from plugin_host.dsp.voicing import INAUDIBLE, block_dc, end_of, group_of, groups_in_use, lane_of, to_rows, to_strips
from plugin_host.reface.parameters import Model, offsets

ALGORITHM, LFO_PITCH = map(offsets(Model.DX), ("algorithm", "lfo_pmd"))
AMD, PMD_ON, PITCH_EG_ON = map(in_operator, ("lfo_amd", "lfo_pmd", "pitch_eg"))
FEEDBACK, SQUARE = map(in_operator, ("feedback", "feedback_type"))

_DRONE_SECONDS = 0.4
_FAINTEST = 2e-5
_NOTHING = table([0.0] * BLOCK)


@kernel
def start(synth: Synth, slot: int) -> None:
    voice = synth.voices[slot]
    voice.extra = 1.0
    voice.envelope.stage, voice.envelope.level = 1, synth.patch[PITCH_LEVELS] - 64.0
    for index in range(4):
        operator, patch = voice.operators[index], operator_bytes(synth, index)
        scale(voice, operator, patch)
        operator.envelope.level = laws.ENVELOPE_GAIN[patch[LEVELS + RELEASE_STAGE]]
        enter_stage(synth, operator, patch, 0)
        operator.target, operator.step = 0.0, 0.0


@kernel
def _control(synth: Synth, slot: int, work: Work) -> None:
    """`work.spare` holds each operator's LFO gain, then its LFO pitch ratio."""
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    semitones = step_pitch_envelope(synth, voice)
    swept = 1.0 if semitones == 0.0 else exp2(semitones * (1 / 12))
    shares = laws.CARRIER_SHARE + 4 * synth.patch[ALGORITHM]
    released = voice.state == RELEASED
    loudest, moving, gain = 0.0, False, group.target[lane] * voice.extra
    for index in range(4):
        operator, patch = voice.operators[index], operator_bytes(synth, index)
        envelope = operator.envelope
        if synth.edited:
            scale(voice, operator, patch)
        if synth.edited or (released and envelope.stage != RELEASE_STAGE):
            enter_stage(synth, operator, patch, RELEASE_STAGE if released else envelope.stage)
        level = step_envelope(synth, operator, index) * operator.gain
        step = (voice.step * operator.ratio + operator.hertz * synth.period) * work.spare[4 + index]
        step *= swept if patch[PITCH_EG_ON] else 1.0
        voice.phases[index] = fraction(voice.phases[index] + BLOCK * operator.step)
        operator.step, operator.level = min(step, 0.5), operator.target
        weight = shares[index] * gain if shares[index] else laws.MODULATION_CYCLES
        operator.target = level * weight * work.spare[index] if step < 0.5 and level > _FAINTEST else 0.0
        if shares[index]:
            loudest = max(loudest, level)
            moving = moving or (envelope.level != envelope.target and (level > INAUDIBLE or envelope.target > 0.0))
    if released and not moving:
        # A carrier whose level 4 is above zero would sound for ever.
        voice.extra *= remainder(synth.tick, _DRONE_SECONDS)
        if loudest * voice.extra < INAUDIBLE:
            voice.state = FREE


@inline
def _is_heard(voice: Voice, index: int) -> bool:
    return voice.state != FREE and voice.operators[index].level + voice.operators[index].target > 0.0


@kernel
def _feed_back(synth: Synth, group: Group, index: int, work: Work) -> None:
    """Turn the operator's phases into its waveform, for all the group's voices at once."""
    patch, keep = operator_bytes(synth, index), remainder(TAU * laws.FEEDBACK_POLE_HERTZ, synth.rate)
    square = patch[SQUARE] != 0
    amount = laws.SQUARE_FEEDBACK[patch[FEEDBACK]] if square else laws.SAW_FEEDBACK[patch[FEEDBACK]]
    smoothed, take = group.memory[index].all, splat((1.0 - keep) * amount)
    to_rows(work.strips[index], work.wave, BLOCK)
    for frame in range(BLOCK):
        value = sine(work.wave[frame].all + (abs(smoothed) if square else smoothed))
        smoothed = smoothed * keep + value * take
        work.wave[frame].all = value
    to_strips(work.wave, work.strips[index])
    group.memory[index].all = smoothed


@inline
def _modulator(voice: Voice, work: Work, lane: int, modulators: int, source: int) -> Array[F32]:
    return work.strips[source][lane] + 0 if modulators >> source & 1 and _is_heard(voice, source) else _NOTHING + 0


@kernel
def _operate(synth: Synth, group: int, index: int, work: Work) -> None:
    """One operator of a group's voices. A modulator's output stays in its strips; a carrier's joins the mix."""
    place, feeds_back = 4 * synth.patch[ALGORITHM] + index, operator_bytes(synth, index)[FEEDBACK] != 0
    modulators, is_carrier, waiting = laws.MODULATORS[place], laws.CARRIER_SHARE[place] > 0.0, False
    for slot in range(WIDTH * group, end_of(synth, group)):
        voice, lane = synth.voices[slot], lane_of(slot)
        operator, strip = voice.operators[index], work.strips[index][lane]
        if not _is_heard(voice, index):
            continue
        second, third = _modulator(voice, work, lane, modulators, 1), _modulator(voice, work, lane, modulators, 2)
        fourth = _modulator(voice, work, lane, modulators, 3)
        start, step, level, target = voice.phases[index], operator.step, operator.level, operator.target
        waiting = feeds_back
        for run in range(VECTORS):
            phase = (phases(start, step, run) + vector(fourth, run).all) + (
                vector(second, run).all + vector(third, run).all
            )
            if feeds_back:
                vector(strip, run).all = phase
            elif is_carrier:
                vector(work.buses[0], run).all += sine(phase) * ramp(level, target, run)
            else:
                vector(strip, run).all = sine(phase) * ramp(level, target, run)
    if not waiting:
        return
    _feed_back(synth, synth.groups[group], index, work)
    for slot in range(WIDTH * group, end_of(synth, group)):
        if _is_heard(synth.voices[slot], index):
            operator, strip = synth.voices[slot].operators[index], work.strips[index][lane_of(slot)]
            level, target = operator.level, operator.target
            for run in range(VECTORS):
                vector(strip, run).all *= ramp(level, target, run)
                if is_carrier:
                    vector(work.buses[0], run).all += vector(strip, run).all
        else:
            synth.groups[group].memory[index][lane_of(slot)] = 0.0  # It ran on another synth's leftovers.


@kernel
def render(synth: Synth, work: Work) -> None:
    used = synth.patch[LFO_PITCH]
    for index in range(4):
        used |= operator_bytes(synth, index)[AMD]
    lfo, depth = (step_lfo(synth), step_lfo_delay(synth)) if used else (0.0, 0.0)
    pitch_depth = synth.patch[LFO_PITCH] * (1 / 127)
    octaves = lfo * depth * synth.controls.lfo_depth * pitch_depth * pitch_depth * (laws.PITCH_LFO_SEMITONES / 12)
    vibrato = exp2(octaves) if octaves else 1.0
    for index in range(4):
        patch = operator_bytes(synth, index)
        amount = patch[AMD] * (1 / 127)
        swing = laws.AMPLITUDE_LFO_DB * amount * amount * depth
        work.spare[index] = from_db(0.5 * (lfo - 1.0) * swing) if patch[AMD] else 1.0
        work.spare[4 + index] = vibrato if patch[PMD_ON] else 1.0
    for slot in range(synth.top):
        if synth.voices[slot].state != FREE:
            _control(synth, slot, work)
    silence(work.buses[0], BLOCK)
    for group in range(groups_in_use(synth)):
        for countdown in range(4 if synth.groups[group].live else 0):
            _operate(synth, group, 3 - countdown, work)
    block_dc(synth, work)
