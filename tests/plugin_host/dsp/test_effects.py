"""Each insert effect, through each panel that has it."""

import numpy as np
import pytest
from pytest import approx

from tests.plugin_host.listening import (
    RATE,
    brightness,
    cc,
    clicks,
    cp,
    cs,
    db,
    difference,
    dx,
    level,
    loudness_curve,
    note,
    on,
    part,
    partials,
    play,
    stereo,
    wobble,
    yc,
)


def in_dx(kind, slot=1, **rest):
    return lambda depth, rate: dx(
        **{f"effect{slot}": kind, f"effect{slot}_depth": depth, f"effect{slot}_rate": rate}, **rest
    )


def in_cs(kind, **rest):
    return lambda depth, rate: cs(osc_type="FM", effect=kind, effect_depth=depth, effect_rate=rate, **rest)


def cp_sweep(kind):
    return lambda depth, rate: cp(chorus_phaser=kind, chorus_phaser_depth=depth, chorus_phaser_speed=rate)


def cp_delay(kind):
    return lambda depth, time: cp(type="Clv", delay=kind, delay_depth=depth, delay_time=time)


DRIVES = {
    "DX 1": in_dx("Distortion"),
    "DX 2": in_dx("Distortion", 2),
    "CS": in_cs("Distortion"),
    "CP": lambda depth, _: cp(drive=depth),
    "YC": lambda depth, _: yc(distortion=depth),
}
SWEEPS = {
    **{f"DX {kind}": in_dx(kind) for kind in ("Chorus", "Flanger", "Phaser")},
    **{f"CS {kind}": in_cs(kind) for kind in ("Chorus/Flanger", "Phaser")},
    **{f"CP {kind}": cp_sweep(kind) for kind in ("Chorus", "Phaser")},
    "CP Tremolo": lambda depth, rate: cp(tremolo_wah="Tremolo", tremolo_wah_depth=depth, tremolo_wah_rate=rate),
}
DELAYS = {
    "DX": in_dx("Delay", 2),
    "CS": in_cs("Delay", release=0),
    "Digital": cp_delay("Digital"),
    "Analog": cp_delay("Analog"),
}
REVERBS = {
    "DX": in_dx("Reverb"),
    "CP": lambda depth, _: cp(type="Clv", reverb=depth),
    "YC": lambda depth, _: yc(reverb=depth),
}


@pytest.mark.parametrize("name", DRIVES)
def test_drive_adds_harmonics(name):
    def seventh(depth):
        return np.diff(partials(part(note(DRIVES[name](depth, 127), 57, 60), 0.2, 0.6), [220, 1540]))[0]

    assert seventh(1) + 5 < seventh(85) < seventh(127) - 2


@pytest.mark.parametrize("name", ["DX 1", "CS"])
def test_distortion_tone(name):
    assert brightness(note(DRIVES[name](100, 127))) > 2 * brightness(note(DRIVES[name](100, 0)))


@pytest.mark.parametrize("name", SWEEPS)
def test_sweeps_follow_depth_and_rate(name):
    def take(depth, rate):
        return stereo(SWEEPS[name](depth, rate), [on(69, 0, 60)], 4)

    def speed(rate):
        movement = loudness_curve(take(80, rate)[0]) / loudness_curve(take(0, rate)[0])
        return np.abs(np.diff(movement[::48])).mean()

    assert difference(take(100, 64), take(0, 64)) > difference(take(10, 64), take(0, 64)) + 4
    assert speed(110) > 2 * speed(20)


@pytest.mark.parametrize(
    "make",
    [
        in_dx("Touch wah", op1_feedback=127, op1_velocity=90),
        lambda depth, rate: cp(type="Clv", tremolo_wah="Wah", tremolo_wah_depth=depth, tremolo_wah_rate=rate),
    ],
)
def test_wah_opens_with_touch_and_resonates(make):
    def tone(depth, velocity):
        return brightness(part(note(make(depth, 64), 45, velocity), 0.05, 0.3))

    assert tone(127, 127) > 1.5 * tone(127, 30)
    assert tone(127, 127) > 1.5 * tone(0, 127)
    peaked, broad = (partials(part(note(make(0, rate), 45), 0.1, 0.5), [330, 990]) for rate in (127, 0))
    assert peaked[0] - peaked[1] > broad[0] - broad[1] + 10


@pytest.mark.parametrize("name", DELAYS)
def test_delay_depth_and_time(name):
    def take(depth, time):
        return note(DELAYS[name](depth, time), 72, held=0.03, seconds=1.2)

    for time, seconds in ((32, 0.273), (96, 0.884)):
        assert 0.2 + loudness_curve(part(take(100, time), 0.2)).argmax() / RATE == approx(seconds, abs=0.03)
    assert level(take(0, 32), 0.27) + 40 < level(take(30, 32), 0.27) < level(take(127, 32), 0.27) - 10


def test_the_analog_delay_darkens_its_repeats():
    digital, analog = (part(note(DELAYS[name](127, 32), 72, held=0.03), 0.53, 0.62) for name in ("Digital", "Analog"))
    assert brightness(analog) < 0.8 * brightness(digital)


@pytest.mark.parametrize("name", REVERBS)
def test_reverb_leaves_a_wide_tail_that_follows_depth(name):
    none, some, full = (stereo(REVERBS[name](depth, 64), [on(60), on(67), cc(123, 0, 0.1)]) for depth in (0, 32, 127))
    assert level(none, 0.4) + 30 < level(some, 0.4) == approx(level(full, 0.4) - 12, abs=1)
    assert abs(np.corrcoef(part(full, 0.4))[0, 1]) < 0.9


def test_reverb_time():
    def fall(time):
        audio = note(REVERBS["DX"](127, time), held=0.05, seconds=1.2)
        return level(audio, 0.2, 0.4) - level(audio, 0.7, 0.9)

    assert fall(20) > 2 * fall(70) > 4 * fall(127) > 0


def test_tremolo_rate():
    audio = stereo(SWEEPS["CP Tremolo"](127, 95), [on(72)], 2)[0]
    assert wobble(db(loudness_curve(audio)), lowest=2) == approx(6.4, rel=0.05)


@pytest.mark.parametrize("message", [cc(17, 0, 0.5), cc(17, 95, 0.5), cc(120, 0, 0.5), cc(7, 0, 0.5), cc(74, 0, 0.5)])
def test_changes_while_a_note_sounds_make_no_click(message):
    patch = cs(osc_type="FM", effect="Phaser", effect_depth=10)
    cut = np.where(np.arange(RATE) < 0.501 * RATE, note(patch, 57), 0)
    assert clicks(play(patch, [on(57), message]), 0.4) < clicks(cut, 0.4) - 25
