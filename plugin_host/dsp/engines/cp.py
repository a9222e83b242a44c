"""reface CP: banks of decaying resonators, and the dampers that stop them."""

from plugin_host.dsp.engines import cp_models as models
from plugin_host.dsp.language import Lanes, if_less, inline, kernel, least, root, splat, sqrt, table, total
from plugin_host.dsp.maths import remainder, sine
from plugin_host.dsp.state import BLOCK, FREE, MODES, PEDALLED, RELEASED, Group, Mode, Synth, Work
from plugin_host.dsp.voicing import INAUDIBLE, clear_rows, group_of, groups_in_use, lane_of, swell
from plugin_host.reface.parameters import Model, offsets

TYPE = offsets(Model.CP)("type")
_DAMPER_SECONDS = table([0.045, 0.045, 0.03, 0.012, 0.3, 0.06])  # The toy piano has no dampers to speak of.
_FAINTEST_MODE = 1e-4
_HALF_PEDAL_LOW, _HALF_PEDAL_HIGH = 24.0, 88.0


@kernel
def start(synth: Synth, slot: int) -> None:
    voice, kind = synth.voices[slot], synth.patch[TYPE]
    force, octave = voice.velocity / 127.0, (voice.note - 60.0) / 12.0
    voice.extra = 1.0
    models.clear(synth, slot)
    if kind <= 1:
        models.tine(synth, slot, force, octave, kind)
    elif kind == 2:
        models.reed(synth, slot, force, octave)
    elif kind == 3:
        models.clavinet(synth, slot, force, octave)
    elif kind == 4:
        models.toy(synth, slot, force, octave)
    else:
        models.grand(synth, slot, force, octave)
    group_of(synth, slot).remaining[lane_of(slot)] = 1.0


@kernel
def _control(synth: Synth, slot: int, damping: float) -> None:
    voice, group, lane = synth.voices[slot], group_of(synth, slot), lane_of(slot)
    if voice.state == RELEASED or (voice.state == PEDALLED and not voice.caught):
        voice.extra *= damping
    force, group.step[lane] = voice.velocity / 127.0, voice.step
    group.target[lane] *= voice.extra * swell(synth, slot) * force * sqrt(force)
    if voice.extra * group.remaining[lane] < INAUDIBLE:
        voice.state = FREE


@inline
def _prepare(mode: Mode, group: Group) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """The state, and the coefficients of a resonator whose pitch can change without changing its level."""
    x, y, step = mode.x.all, mode.y.all, group.step.all * mode.ratio.all
    alive = if_less(abs(x) + abs(y), _FAINTEST_MODE, 0.0, if_less(step, 0.48, 1.0, 0.0))
    decay = mode.decay.all
    return x * alive, y * alive, decay, 2.0 * root(decay) * sine(0.5 * least(step, 0.48))


@kernel
def _ring_four(group: Group, first: int, work: Work) -> None:
    """Four resonators at once keep the processor busy while each waits on its own last sample."""
    a, b, c, d = group.modes[first], group.modes[first + 1], group.modes[first + 2], group.modes[first + 3]
    ax, ay, a_keep, a_turn = _prepare(a, group)
    bx, by, b_keep, b_turn = _prepare(b, group)
    cx, cy, c_keep, c_turn = _prepare(c, group)
    dx, dy, d_keep, d_turn = _prepare(d, group)
    for frame in range(BLOCK):
        ax, bx = a_keep * ax - a_turn * ay, b_keep * bx - b_turn * by
        cx, dx = c_keep * cx - c_turn * cy, d_keep * dx - d_turn * dy
        ay, by = a_keep * ay + a_turn * ax, b_keep * by + b_turn * bx
        cy, dy = c_keep * cy + c_turn * cx, d_keep * dy + d_turn * dx
        work.wave[frame].all += (ay + by) + (cy + dy)
    a.x.all, b.x.all, c.x.all, d.x.all = ax, bx, cx, dx
    a.y.all, b.y.all, c.y.all, d.y.all = ay, by, cy, dy


@kernel
def _sound(group: Group, work: Work) -> None:
    for frame in range(BLOCK):
        work.wave[frame].all = splat(0.0)
    remaining = splat(0.0)
    for quartet in range(MODES // 4):
        size = splat(0.0)
        for index in range(4 * quartet, 4 * quartet + 4):
            size += abs(group.modes[index].x.all) + abs(group.modes[index].y.all)
        size = if_less(0.0, group.gain.all + group.target.all, size, 0.0)
        if total(size) > 0.0:
            _ring_four(group, 4 * quartet, work)
            remaining += size
    group.remaining.all = remaining
    gain = group.gain.all
    for frame in range(BLOCK):
        work.rows[frame].all += work.wave[frame].all * (gain + (group.target.all - gain) * ((frame + 1) / BLOCK))
    group.gain.all = group.target.all


@kernel
def render(synth: Synth, work: Work) -> None:
    # A pedal half down lets the dampers only graze the strings.
    lift = (synth.controls.pedal - _HALF_PEDAL_LOW) / (_HALF_PEDAL_HIGH - _HALF_PEDAL_LOW)
    contact = 1.0 - min(max(lift, 0.0), 1.0)
    seconds = _DAMPER_SECONDS[synth.patch[TYPE]] * synth.controls.release
    damping = remainder(synth.tick * contact * contact * contact, seconds)
    for slot in range(synth.top):
        if synth.voices[slot].state != FREE:
            _control(synth, slot, damping)
    clear_rows(work, BLOCK)
    for index in range(groups_in_use(synth)):
        if synth.groups[index].live:
            _sound(synth.groups[index], work)
    for frame in range(BLOCK):
        work.buses[0][frame] = total(work.rows[frame].all)
