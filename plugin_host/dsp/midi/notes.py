"""Keys and pedals."""

from plugin_host.dsp import addresses as at
from plugin_host.dsp import mixer, synth
from plugin_host.dsp.engines import drums
from plugin_host.dsp.language import inline, kernel
from plugin_host.dsp.maths import clamp, exp2
from plugin_host.dsp.sounds import drum_setup_of, synth_of
from plugin_host.dsp.state import CP, CS, DX, FADING, HELD, PEDALLED, RELEASED, YC, Part, PartSettings, Rack, Voice
from plugin_host.dsp.voicing import is_playing, random, take_slot
from plugin_host.protocol import DRUMS, RACK, Option

TRANSPOSE = int(Option.TRANSPOSE)
NO_KEY = -1
_MONO_LEGATO = 2
_AT_ONCE = 1000.0
# With this many notes sounding, the oldest released one is lost under the others, and only costs time.
_CS_TAILS, _TAILS = 12, 24


@inline
def _is_mono(settings: PartSettings) -> bool:
    by_panel = settings.model == CS and settings.patch[at.CS_PORTAMENTO] != 0
    return by_panel or (settings.model == DX and settings.patch[at.DX_PART_MODE] != 0) or settings.xg[at.POLY] == 0


@kernel
def _polyphony(rack: Rack, model: int) -> int:
    """A lone CS or DX has the hardware's eight notes. A part in the rack needs more for General MIDI."""
    return 128 if model in (CP, YC) else 32 if rack.settings.mode == RACK else 8


@kernel
def _transposed(rack: Rack, settings: PartSettings, key: int) -> float:
    shift = rack.settings.system[at.MASTER_TRANSPOSE] + settings.xg[at.NOTE_SHIFT] + settings.system[at.TRANSPOSE]
    shift += settings.options[TRANSPOSE] + (settings.patch[at.DX_TRANSPOSE] if settings.model == DX else 64)
    return clamp(key + shift - 5 * 64, -24.0, 151.0)


@kernel
def _glide_time(settings: PartSettings, legato: bool) -> int:
    if settings.model == CS and settings.patch[at.CS_PORTAMENTO] > 1:
        return settings.patch[at.CS_PORTAMENTO]
    if settings.model == DX and settings.patch[at.DX_PORTAMENTO]:
        return settings.patch[at.DX_PORTAMENTO] if legato or settings.patch[at.DX_PART_MODE] != _MONO_LEGATO else 0
    return settings.xg[at.PORTAMENTO_TIME] if settings.xg[at.PORTAMENTO] else 0


@kernel
def _glide(voice: Voice, time: int, tick: float) -> None:
    """Any interval takes the same time: 0.12 s at 64, 3.5 s at 127."""
    voice.glide = abs(voice.note - voice.pitch) * tick / (0.004 * exp2(time / 13.0)) if time else _AT_ONCE


@kernel
def _slur(rack: Rack, index: int, key: int) -> bool:
    """Move a mono part's held note to another key without striking it again."""
    settings, playing = rack.settings.parts[index], synth_of(rack, index)
    for slot in range(playing.top):
        voice = playing.voices[slot]
        if voice.state == HELD and playing.model != CP:
            voice.key, voice.note = key, _transposed(rack, settings, key)
            _glide(voice, _glide_time(settings, True), playing.tick)
            playing.last_note, playing.edited = voice.note, True
            return True
    return False


@kernel
def _new_voice(rack: Rack, index: int, key: int, velocity: float) -> int:
    playing = synth_of(rack, index)
    slot = take_slot(playing, _polyphony(rack, playing.model), _CS_TAILS if playing.model == CS else _TAILS)
    voice = playing.voices[slot]
    playing.serial += 1
    voice.state, voice.key, voice.velocity, voice.serial, voice.fade = HELD, key, velocity, playing.serial, 1.0
    synth.wake(playing)
    return slot


@kernel
def _strike(rack: Rack, index: int, key: int, velocity: float) -> None:
    part, settings, playing = rack.parts[index], rack.settings.parts[index], synth_of(rack, index)
    mono, legato, previous = _is_mono(settings), part.held_count > 1, NO_KEY
    for other in range(playing.top):
        old = playing.voices[other]
        if is_playing(old.state):
            # One string cannot sound twice, and a pedalled note gives way when its key is struck again.
            repeated = old.key == key and (old.state != HELD or settings.xg[at.MULTI] == 0)
            if mono or (repeated and playing.model == CP):
                old.state, previous = FADING, other
            elif repeated:
                old.state = RELEASED
    swept = playing.voices[previous].envelope.level if previous != NO_KEY else 0.0
    if not legato:
        part.vibrato_age = 0.0
        if playing.model == DX:
            playing.lfo_age, playing.lfo_phase = 0.0, playing.lfo_phase if playing.sounding else 0.0
    if settings.xg[at.PAN] == 0 and not part.audible:
        part.random_pan, part.stale = int(64.0 + 63.0 * random(playing)), True
    slot = _new_voice(rack, index, key, velocity)
    voice, time = playing.voices[slot], _glide_time(settings, legato)
    voice.note = _transposed(rack, settings, key)
    voice.pitch = playing.last_note if time and playing.last_note else voice.note
    if part.performance.glide_from != NO_KEY:
        voice.pitch, time = _transposed(rack, settings, part.performance.glide_from), settings.xg[at.PORTAMENTO_TIME]
    elif not time and settings.xg[at.START_PITCH] != 64:
        voice.pitch, time = voice.note + (settings.xg[at.START_PITCH] - 64) / 5.3, max(settings.xg[at.START_TIME], 1)
    _glide(voice, time, playing.tick)
    playing.last_note, part.performance.glide_from = voice.note, NO_KEY
    synth.start(playing, slot)
    if playing.model == DX and previous != NO_KEY:
        # The one case in which the pitch envelope has to travel to level 1.
        voice.envelope.stage, voice.envelope.level = 0, swept


@kernel
def note_on(rack: Rack, index: int, key: int, velocity: int) -> None:
    part, settings, playing = rack.parts[index], rack.settings.parts[index], synth_of(rack, index)
    xg = settings.xg
    if rack.left_out >> index & 1 or key < xg[at.LOWEST_NOTE] or key > xg[at.HIGHEST_NOTE]:
        return
    if part.stale:
        mixer.update(rack, index)
    force = clamp(velocity * xg[at.VELOCITY_DEPTH] / 64.0 + 2.0 * (xg[at.VELOCITY_OFFSET] - 64), 1.0, 127.0)
    if playing.model == DRUMS:
        if drums.recipe_for(playing, key) >= 0:
            edits = rack.settings.drums[drum_setup_of(rack, index)][key]
            if edits[drums.NOTE_ON] != 1:
                drums.choke(playing, key, edits)
                drums.start(playing, _new_voice(rack, index, key, force), edits)
        return
    if part.held_count < 128:
        part.held[part.held_count] = key
        part.held_count += 1
    part.last_velocity = int(force)
    if not (_is_mono(settings) and _slur(rack, index, key)):
        _strike(rack, index, key, force * (0.75 if part.performance.soft else 1.0))


@kernel
def _let_go(rack: Rack, index: int, voice: Voice, model: int) -> None:
    """The key is up. The CP reads the pedal's depth for itself, so for it any pedal at all counts."""
    xg, sustain = rack.settings.parts[index].xg, rack.parts[index].performance.sustain
    if model != DRUMS and (voice.caught or sustain >= (1 if model == CP else 64)):
        voice.state = PEDALLED
        return
    voice.state = RELEASED
    if model != DRUMS and xg[at.END_PITCH] != 64:
        voice.note += (xg[at.END_PITCH] - 64) / 5.3
        _glide(voice, max(xg[at.END_TIME], 1), synth_of(rack, index).tick)


@kernel
def _forget(part: Part, key: int) -> bool:
    """Take the key off the list, and say whether it was the one pressed last."""
    found = NO_KEY
    for place in range(part.held_count):
        if found != NO_KEY:
            part.held[place - 1] = part.held[place]
        elif part.held[place] == key:
            found = place
    if found != NO_KEY:
        part.held_count -= 1
    return found == part.held_count


@kernel
def note_off(rack: Rack, index: int, key: int) -> None:
    part = rack.parts[index]
    newest = _forget(part, key)
    if _is_mono(rack.settings.parts[index]) and part.held_count:
        back = part.held[part.held_count - 1]
        if newest and not _slur(rack, index, back) and synth_of(rack, index).model != DRUMS:
            _strike(rack, index, back, part.last_velocity)
    still_down = 0
    for place in range(part.held_count):
        still_down += part.held[place] == key
    # Overlapping notes on one key end in the order that they began.
    for turn in range(2):
        playing = part.synths[part.current ^ turn]
        for slot in range(playing.top):
            voice = playing.voices[slot]
            if voice.state == HELD and voice.key == key:
                newer = 0
                for other in range(playing.top):
                    rival = playing.voices[other]
                    newer += rival.state == HELD and rival.key == key and rival.serial > voice.serial
                if newer >= still_down or turn:
                    _let_go(rack, index, voice, playing.model)


@kernel
def settle(rack: Rack, index: int, state: int) -> None:
    """Let go of every voice in `state`, as far as the pedals allow."""
    for which in range(2):
        playing = rack.parts[index].synths[which]
        for slot in range(playing.top):
            if playing.voices[slot].state == state:
                _let_go(rack, index, playing.voices[slot], playing.model)


@kernel
def sostenuto(rack: Rack, index: int, down: bool) -> None:
    part = rack.parts[index]
    if down != part.performance.sostenuto:
        part.performance.sostenuto = down
        for which in range(2):
            playing = part.synths[which]
            for slot in range(0 if playing.model == DRUMS else playing.top):
                playing.voices[slot].caught = down and playing.voices[slot].state == HELD
        settle(rack, index, PEDALLED)


@kernel
def all_notes_off(rack: Rack, index: int) -> None:
    rack.parts[index].held_count = 0
    settle(rack, index, HELD)


@kernel
def all_sound_off(rack: Rack, index: int) -> None:
    rack.parts[index].held_count = 0
    for which in range(2):
        synth.stop(rack.parts[index].synths[which])
