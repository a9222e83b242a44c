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
from plugin_host.dsp.language import kernel, splat, total
from plugin_host.dsp.maths import TAU, exp2, from_db, remainder, sine, wrap
from plugin_host.dsp.state import BLOCK, FREE, RELEASED, Group, Synth, Work
from plugin_host.dsp.voicing import INAUDIBLE, block_dc, clear_rows, group_of, groups_in_use, lane_of, sum_lanes
from plugin_host.reface.parameters import Model, offsets

ALGORITHM, LFO_PITCH = map(offsets(Model.DX), ("algorithm", "lfo_pmd"))
AMD, PMD_ON, PITCH_EG_ON = map(in_operator, ("lfo_amd", "lfo_pmd", "pitch_eg"))
FEEDBACK, SQUARE = map(in_operator, ("feedback", "feedback_type"))

_DRONE_SECONDS = 0.4


@kernel
def start(synth: Synth, slot: int) -> None:
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    voice.extra = 1.0
    voice.envelope.stage, voice.envelope.level = 1, synth.patch[PITCH_LEVELS] - 64.0
    for index in range(4):
        operator, patch = voice.operators[index], operator_bytes(synth, index)
        scale(voice, operator, patch)
        operator.envelope.level = laws.ENVELOPE_GAIN[patch[LEVELS + RELEASE_STAGE]]
        enter_stage(synth, operator, patch, 0)
        group.level[index][lane] = 0.0


@kernel
def _control(synth: Synth, slot: int, work: Work) -> None:
    """`work.spare` holds each operator's LFO gain, then its LFO pitch ratio."""
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    semitones = step_pitch_envelope(synth, voice)
    swept = 1.0 if semitones == 0.0 else exp2(semitones * (1 / 12))
    shares = laws.CARRIER_SHARE + 4 * synth.patch[ALGORITHM]
    released = voice.state == RELEASED
    loudest, moving, per_hertz = 0.0, False, 1.0 / synth.rate
    for index in range(4):
        operator, patch = voice.operators[index], operator_bytes(synth, index)
        envelope = operator.envelope
        if synth.edited:
            scale(voice, operator, patch)
        if synth.edited or (released and envelope.stage != RELEASE_STAGE):
            enter_stage(synth, operator, patch, RELEASE_STAGE if released else envelope.stage)
        level = step_envelope(synth, operator, index) * operator.gain
        hertz = (voice.hertz * operator.ratio + operator.hertz) * work.spare[4 + index]
        step = hertz * per_hertz * (swept if patch[PITCH_EG_ON] else 1.0)
        group.tuning[index][lane] = min(step, 0.5)
        group.next_level[index][lane] = level * work.spare[index] if step < 0.5 else 0.0
        if shares[index] > 0.0:
            loudest = max(loudest, level)
            moving = moving or (envelope.level != envelope.target and level > INAUDIBLE)
    if released:
        if not moving:
            # A carrier whose level 4 is above zero would sound for ever.
            voice.extra *= remainder(synth.tick, _DRONE_SECONDS)
        group.target[lane] *= voice.extra
        if loudest * voice.extra < INAUDIBLE and (voice.operators[0].envelope.target == 0.0 or not moving):
            voice.state = FREE
            for index in range(4):
                group.next_level[index][lane] = 0.0
    if voice.fresh:
        group.gain[lane] = group.target[lane]


@kernel
def _oscillate(synth: Synth, group: Group, index: int, work: Work) -> None:
    """Turn the modulation in `work.wave` into the operator's waveform."""
    wave, patch = work.wave, operator_bytes(synth, index)
    phase, step = group.phase[index].all, group.tuning[index].all
    if patch[FEEDBACK] == 0:
        for frame in range(BLOCK):
            wave[frame].all = sine(phase + step * frame + wave[frame].all)
        return
    keep = remainder(TAU * laws.FEEDBACK_POLE_HERTZ, synth.rate)
    amount = laws.SQUARE_FEEDBACK[patch[FEEDBACK]] if patch[SQUARE] else laws.SAW_FEEDBACK[patch[FEEDBACK]]
    smoothed, take = group.memory[index].all, splat((1.0 - keep) * amount)
    for frame in range(BLOCK):
        value = sine((phase + step * frame + wave[frame].all) + (abs(smoothed) if patch[SQUARE] else smoothed))
        smoothed = smoothed * keep + value * take
        wave[frame].all = value
    group.memory[index].all = smoothed


@kernel
def _sound(synth: Synth, group: Group, work: Work) -> None:
    """An operator at a time, from 4 down, so that silent ones and absent feedback cost nothing."""
    algorithm, made = synth.patch[ALGORITHM], 0
    for countdown in range(4):
        index = 3 - countdown
        level, target = group.level[index].all, group.next_level[index].all
        if total(level + target) > 0.0:
            for frame in range(BLOCK):
                work.wave[frame].all = splat(0.0)
            for source in range(index + 1, 4):
                if made & laws.MODULATORS[4 * algorithm + index] & (1 << source):
                    for frame in range(BLOCK):
                        work.wave[frame].all += work.outputs[source][frame].all * laws.MODULATION_CYCLES
            _oscillate(synth, group, index, work)
            share, output = laws.CARRIER_SHARE[4 * algorithm + index], work.outputs[index]
            if share > 0.0:
                start, end = level * group.gain.all * share, target * group.target.all * share
                for frame in range(BLOCK):
                    work.rows[frame].all += work.wave[frame].all * (start + (end - start) * ((frame + 1) / BLOCK))
            else:
                made |= 1 << index
                for frame in range(BLOCK):
                    output[frame].all = work.wave[frame].all * (level + (target - level) * ((frame + 1) / BLOCK))
        group.phase[index].all = wrap(group.phase[index].all + group.tuning[index].all * BLOCK)
        group.level[index].all = target
    group.gain.all = group.target.all


@kernel
def render(synth: Synth, work: Work) -> None:
    lfo, depth = step_lfo(synth), step_lfo_delay(synth)
    pitch_depth = synth.patch[LFO_PITCH] / 127.0
    vibrato = exp2(lfo * depth * synth.controls.lfo_depth * pitch_depth * pitch_depth * laws.PITCH_LFO_SEMITONES / 12)
    for index in range(4):
        patch = operator_bytes(synth, index)
        amount = patch[AMD] / 127.0
        swing = laws.AMPLITUDE_LFO_DB * amount * amount * depth
        work.spare[index] = from_db(0.5 * (lfo - 1.0) * swing) if patch[AMD] else 1.0
        work.spare[4 + index] = vibrato if patch[PMD_ON] else 1.0
    for slot in range(synth.top):
        if synth.voices[slot].state != FREE:
            _control(synth, slot, work)
    clear_rows(work, BLOCK)
    for index in range(groups_in_use(synth)):
        if synth.groups[index].live:
            _sound(synth, synth.groups[index], work)
    sum_lanes(work)
    block_dc(synth, work)
