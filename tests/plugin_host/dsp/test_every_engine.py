"""What must hold for all engines alike."""

import random

import numpy as np
import pytest
from pytest import approx

from plugin_host import Instrument
from plugin_host.reface import PARAMETERS, Model, Patch, parameters
from tests.plugin_host.listening import (
    RATE,
    bend,
    cc,
    cents,
    clicks,
    cp,
    cs,
    difference,
    dx,
    hertz,
    level,
    note,
    off,
    on,
    part,
    partials,
    pitch,
    play,
    stereo,
    yc,
)


def each(model, name, **rest):
    choices = parameters.parameter(model, name).choices
    return {f"{model.name} {choice}": Patch.new(model, **{name: choice}, **rest) for choice in choices}


SOUNDS = (
    {"DX": dx(op2_level=60, op2_feedback=50)}
    | each(Model.CS, "osc_type")
    | each(Model.CP, "type")
    | each(Model.YC, "wave")
)
WITH_EFFECTS = {
    "DX": dx(op2_level=80, op1_feedback=70, lfo_wave="S&H", lfo_pmd=30, effect1="Flanger", effect2="Reverb"),
    "CS": cs(mod=80, texture=40, resonance=90, cutoff=70, eg_balance=60, effect="Delay", effect_rate=10),
    "CP": cp(type="CP", drive=50, tremolo_wah="Wah", chorus_phaser="Phaser", delay="Analog", delay_time=9, reverb=60),
    "YC": yc(footage_4=5, percussion=True, vibrato_chorus_depth=3, rotary="Fast", distortion=40, reverb=40),
    "Drums": "Standard Kit",
}
PHRASE = [
    on(48, 0.003),
    on(60, 0.05, 70),
    on(42, 0.1),
    bend(3000, 0.17),
    off(60, 0.21),
    cc(1, 90, 0.22),
    off(48, 0.3),
    off(42, 0.3),
]


@pytest.mark.parametrize("name", SOUNDS)
@pytest.mark.parametrize(("key", "rate"), [(36, 44100), (69, 22050), (69, 192000), (96, 48000)])
def test_tuning(name, key, rate):
    assert cents(pitch(note(SOUNDS[name], key, rate=rate), hertz(key), rate), hertz(key)) == approx(0, abs=1.5)


@pytest.mark.parametrize("name", SOUNDS)
def test_pitch_bend(name):
    assert cents(pitch(note(SOUNDS[name], 69, before=[bend(-8192)]), hertz(67)), hertz(67)) == approx(0, abs=1.5)


@pytest.mark.parametrize("sound", [*SOUNDS.values(), *WITH_EFFECTS.values()], ids=[*SOUNDS, *WITH_EFFECTS])
def test_silence_after_release(sound):
    audio = play(sound, PHRASE, 6)
    assert level(audio, 0, 0.3) > -45
    assert not part(audio, 5.5).any()


@pytest.mark.parametrize("name", WITH_EFFECTS)
def test_block_size_does_not_change_the_samples(name):
    instrument = Instrument(WITH_EFFECTS[name])
    whole = instrument(PHRASE, 0.5, RATE, buffer_size=1 << 16)
    assert whole.any()
    for size in (3, 32, 37, 4096):
        assert np.array_equal(instrument(PHRASE, 0.5, RATE, buffer_size=size), whole)


@pytest.mark.parametrize(
    ("sound", "polyphony"),
    [(dx(op1_eg_rate1=90), 8), (cs(osc_type="FM", attack=45), 8), (cp(type="Rd I"), 128), (yc(), 128)],
)
def test_stealing_takes_the_oldest_note_without_a_click(sound, polyphony):
    """The new note starts in both takes; only in the second is there no voice left for it."""
    fillers = [on(30, 0.1, 1)] * (polyphony - 2)
    quiet = [cc(73, 90)] if sound.model is Model.YC else []
    takes = [[*quiet, on(57), *extra, on(40, 0.5)] for extra in (fillers, [*fillers, on(30, 0.1, 1)])]
    room, full = (play(sound, take) for take in takes)
    assert partials(part(full, 0.55), [220])[0] < partials(part(room, 0.55), [220])[0] - 30
    cut = np.where(np.arange(len(room)) < 0.501 * RATE, note(sound, 57), 0)
    assert clicks(full - room, skip=0.45) < clicks(cut, skip=0.45) - 30


@pytest.mark.parametrize("model", Model)
def test_extremes_give_finite_bounded_sound(model):
    chance, loudest = random.Random(model), 0.0
    for _ in range(60):
        data = bytearray(Patch.new(model).data)
        for entry in PARAMETERS[model]:
            data[entry.offset] = chance.choice(
                [entry.low, entry.high, entry.high, chance.randint(entry.low, entry.high)]
            )
        messages = [
            cc(number, chance.choice([0, 127]), chance.random() / 5) for number in (1, 5, 65, 71, 72, 73, 74, 75)
        ]
        messages += [on(key, 0, chance.choice([1, 127])) for key in (0, 60, 127)]
        messages += [bend(chance.choice([-8192, 8191]), 0.1), off(60, 0.15), on(1, 0.16)]
        audio = stereo(Patch(model, bytes(data)), messages, 0.3, chance.choice([8000, 44100, 384000]))
        assert np.abs(audio).max() < 4  # Also false for NaN.
        loudest = max(loudest, np.abs(audio).max())
    assert loudest > 0.05


# A sound in which nothing is switched off, so that any one parameter has something to act on.
_DX_OPERATOR = {"level": 96, "feedback": 40, "left_depth": 64, "right_depth": 64, "eg_level2": 100, "eg_level3": 80}
_DX_OPERATOR |= {"eg_rate1": 100, "eg_rate2": 84, "eg_rate3": 80, "eg_rate4": 76}
BUSY = {
    Model.DX: dx(
        **{f"op{op}_{name}": value for op in range(1, 5) for name, value in _DX_OPERATOR.items()},
        **{f"pitch_eg_level{stage}": 2 * stage - 5 for stage in range(1, 5)},
        **{f"pitch_eg_rate{stage}": 40 for stage in range(1, 5)},
        **{f"op{op}_coarse": op for op in range(1, 5)},
        algorithm=8,
        lfo_pmd=20,
        part_mode="Mono full",
        effect1="Chorus",
        effect2="Delay",
        effect2_rate=5,
    ),
    Model.CS: cs(texture=40, lfo_assign="Filter", lfo_depth=40, cutoff=80, eg_balance=30, sustain=70, effect="Phaser"),
    Model.CP: cp(tremolo_wah="Tremolo", chorus_phaser="Chorus", delay="Digital", delay_time=10),
    Model.YC: yc(wave="V", vibrato_chorus_depth=2, percussion=True),
}


@pytest.mark.parametrize(
    ("model", "entry"), [(model, entry) for model in Model for entry in PARAMETERS[model]], ids=lambda value: value.name
)
def test_every_parameter_is_audible(model, entry):
    """Each choice of a switch differs from all the others; a slider's ends differ."""
    phrase = [
        on(45, 0, 80),
        on(76, 0.2, 80),
        off(45, 0.25),
        bend(4000, 0.3),
        off(76, 0.4),
        on(50, 0.5, 80),
        off(50, 0.6),
    ]
    patch = BUSY[model].edited(portamento=70) if entry.name == "part_mode" else BUSY[model]
    values = range(entry.low, entry.high + 1) if entry.high < 12 else (entry.low, entry.high)
    takes = [stereo(patch.edited(**{entry.name: entry.readable(value)}), phrase, 0.7) for value in values]
    for index, take in enumerate(takes):
        for other in takes[:index]:
            assert difference(take, other) > -40
