"""The DX against figures measured on a real one: within 1.5 dB, and 10% in time.

The figures are from github.com/privatepublic-de/reface-dx-editor and github.com/P3tr4-sway/reface-dx-web-editor.
"""

import numpy as np
import pytest
from pytest import approx

from plugin_host.reface import load_patches
from tests.plugin_host.listening import (
    RATE,
    cents,
    db,
    dx,
    envelope,
    hertz,
    level,
    note,
    off,
    on,
    part,
    partials,
    pitch,
    pitch_curve,
    play,
    wobble,
)

# fmt: off
OUTPUT = {127: 0, 111: -6.02, 79: -18.06, 35: -34.6, 31: -36.5, 27: -39.5, 23: -42.5, 19: -45.5, 15: -49.3, 11: -55.2,
          7: -62.5, 3: -78.1}
ENVELOPE = {119: -1.40, 111: -2.88, 103: -4.38, 95: -5.99, 87: -7.71, 79: -9.54, 71: -11.35, 63: -13.32, 55: -15.46,
            47: -17.76, 39: -20.17, 31: -23.03, 23: -26.55, 15: -30.06, 7: -38.57, 3: -48.08}
FALL = {4: 0.574, 8: 0.710, 12: 0.960, 16: 1.233, 20: 1.463, 24: 2.015, 28: 2.558, 32: 3.475, 36: 4.570, 40: 5.667,
        44: 7.670, 48: 10.23, 52: 13.16, 56: 18.26, 60: 23.37, 64: 33.62, 68: 43.87, 72: 61.34, 76: 81.90, 80: 117.1,
        84: 163.3, 88: 221.4, 92: 329.3, 96: 460.5, 100: 673, 104: 1020, 108: 1489, 112: 2426, 116: 3920}
ATTACK = {30: 2440, 40: 1270, 50: 632, 60: 305, 70: 143, 80: 61, 90: 25.6, 96: 16.1, 100: 11.5, 104: 7.5, 108: 5.4,
          112: 3.4, 120: 2.6, 127: 1.48}
SAW = {32: (-15.3, -27.1, -37.5), 64: (-9.0, -14.7, -19.1), 96: (-6.8, -10.9, -13.7), 127: (-6.3, -10.0, -12.6)}
SQUARE = {32: (-21.0, -31.3, -38.5), 64: (-14.4, -20.8, -25.6), 96: (-11.6, -16.3, -19.5), 127: (-10.9, -15.3, -18.1)}
MODULATED = {40: (-16.6, -39.5, -65.9), 60: (-8.0, -23.4, -42.0), 80: (11.6, 3.3, -6.7), 100: (-5.9, -15.9, -3.3),
             127: (-15.2, 1.9, -7.0)}
ALGORITHMS = {1: ("43 32 21", "1"), 2: ("42 32 21", "1"), 3: ("32 21 41", "1"), 4: ("42 43 21 31", "1"),
              5: ("21 31 41", "1"), 6: ("43 32", "12"), 7: ("43 31 32", "12"), 8: ("21 43", "13"),
              9: ("41 42 43", "123"), 10: ("42 43", "123"), 11: ("43", "123"), 12: ("", "1234")}
# fmt: on
HIGH = 108  # A key fast enough to show a millisecond's change.


def relative(patch, key=60, velocity=127):
    return level(note(patch, key, velocity, 0.4), 0.2) - level(note(dx(), key, seconds=0.4), 0.2)


def harmonics(patch, numbers):
    levels = partials(part(note(patch, 48), 0.3), [hertz(48) * number for number in (1, *numbers)])
    return levels[1:] - levels[0]


def gain_curve(patch, seconds, key=HIGH):
    return envelope(note(patch, key, seconds=seconds + 0.1))[: int(seconds * RATE)] / np.abs(note(dx(), key)).max()


@pytest.mark.parametrize(("value", "wanted"), OUTPUT.items())
def test_output_level(value, wanted):
    assert relative(dx(op1_level=value)) == approx(wanted, abs=0.3)


@pytest.mark.parametrize(("value", "wanted"), ENVELOPE.items())
def test_envelope_level(value, wanted):
    assert relative(dx(op1_eg_level2=value, op1_eg_level3=value)) == approx(wanted, abs=0.3)


@pytest.mark.parametrize("values", [{"op1_level": 0}, {"op1_on": False}, {"op1_eg_level3": 1}])
def test_silent_settings(values):
    assert relative(dx(**values)) < -80


@pytest.mark.parametrize(("rate", "wanted"), FALL.items())
def test_fall_is_straight_in_decibels(rate, wanted):
    seconds = min(35 / wanted, 3)
    curve = db(gain_curve(dx(op1_eg_rate2=rate, op1_eg_level2=0, op1_eg_level3=0), seconds))
    first, second = np.array_split(curve[len(curve) // 3 :], 2)
    for half in (first, second):
        assert -np.polyfit(np.arange(len(half)) / RATE, half, 1)[0] == approx(wanted, rel=0.1)


@pytest.mark.parametrize(("rate", "milliseconds"), ATTACK.items())
def test_attack(rate, milliseconds):
    curve = db(gain_curve(dx(op1_eg_rate1=rate), 0.1 + milliseconds / 700, key=120))
    reached = np.argmax(curve > -1)
    began = np.flatnonzero(np.concatenate([[True], curve[1:reached] < -40]))[-1]
    assert 1000 * (reached - began) / RATE == approx(milliseconds, rel=0.1)


@pytest.mark.parametrize(("kind", "table", "numbers"), [("Saw", SAW, (2, 3, 4)), ("Square", SQUARE, (3, 5, 7))])
@pytest.mark.parametrize("amount", [32, 64, 96, 127])
def test_feedback(kind, table, numbers, amount):
    for output in (127, 70):
        patch = dx(op1_feedback=amount, op1_feedback_type=kind, op1_level=output)
        assert harmonics(patch, numbers) == approx(table[amount], abs=1.5)
    assert abs(part(note(patch, 48), 0.5).mean()) < 1e-4


@pytest.mark.parametrize(("value", "wanted"), MODULATED.items())
def test_modulation_depth(value, wanted):
    assert harmonics(dx(op2_level=value), (2, 3, 4)) == approx(wanted, abs=1.5)


@pytest.mark.parametrize("number", ALGORITHMS)
def test_algorithm_matches_plain_phase_modulation(number):
    edges, carriers = ALGORITHMS[number]
    ratios, levels = {1: 1, 2: 3, 3: 7, 4: 13}, {1: 90, 2: 72, 3: 66, 4: 60}
    values = {f"op{op}_coarse": ratios[op] for op in ratios} | {f"op{op}_level": levels[op] for op in levels}
    time, outputs = np.arange(RATE // 2) / RATE, {}
    for op in (4, 3, 2, 1):
        modulation = sum(outputs[int(edge[0])] for edge in edges.split() if int(edge[1]) == op)
        outputs[op] = np.sin(2 * np.pi * 110 * ratios[op] * time + 12.51 * modulation) * 2 ** ((levels[op] - 127) / 16)
    wanted = partials(sum(outputs[int(op)] for op in carriers) / len(carriers), 110 * np.arange(1, 30))
    heard = partials(part(note(dx(algorithm=number, **values), 45), 0.5), 110 * np.arange(1, 30))
    heard -= partials(part(note(dx(), 45), 0.5), [110])
    assert heard[wanted > -70] == approx(wanted[wanted > -70], abs=0.3)
    assert np.all(heard[wanted <= -70] < -68)


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        ({"op1_coarse": 3, "op1_fine": 50}, 440 * 3.5),
        ({"op1_coarse": 0, "op1_fine": 50}, 440 * 0.75),
        ({"op1_mode": "Fixed", "op1_coarse": 23, "op1_fine": 50}, 10**2.5),
        ({"op1_mode": "Fixed", "op1_coarse": 24}, 1000),
        ({"op1_detune": 63}, 440 * 2 ** (63 * 0.586 / 1200)),
        ({"op1_detune": -64}, 440 * 2 ** (-64 * 0.586 / 1200)),
        ({"transpose": -12}, 220),
    ],
)
def test_frequency(values, wanted):
    assert cents(pitch(note(dx(**values), 69)), wanted) == approx(0, abs=0.3)


@pytest.mark.parametrize(("sensitivity", "velocity"), [(127, 1), (127, 64), (64, 64), (0, 1)])
def test_velocity(sensitivity, velocity):
    wanted = -0.0029405 * sensitivity * (127 - velocity)
    assert relative(dx(op1_velocity=sensitivity), velocity=velocity) == approx(wanted, abs=0.3)


@pytest.mark.parametrize(("side", "key"), [("left", 42), ("right", 78)])
@pytest.mark.parametrize(("curve", "wanted"), [("-Lin", -27), ("-Exp", -20.25), ("+Exp", 20.25), ("+Lin", 27)])
def test_level_scaling(side, key, curve, wanted):
    def scaled(depth, output=47, at=key):
        return relative(dx(op1_level=output, **{f"op1_{side}_depth": depth, f"op1_{side}_curve": curve}), at)

    assert scaled(127) - scaled(0) == approx(wanted, abs=0.3)
    assert scaled(64) - scaled(0) == approx(wanted * 64 / 127, abs=0.3)
    assert scaled(127, at=120 - key) == approx(scaled(0), abs=0.3)
    assert scaled(127, output=120) < 0.1


def test_rate_scaling_doubles_the_speed_each_octave():
    audio = note(dx(op1_rate_scaling=127, op1_eg_rate2=48, op1_eg_level2=0), 84)
    assert (level(audio, 0.1, 0.2) - level(audio, 0.6, 0.7)) / 0.5 == approx(4 * 10.23, rel=0.1)


@pytest.mark.parametrize(("speed", "wanted"), {24: 1.008, 64: 2.688, 80: 4.37, 96: 8.41, 112: 17.49, 127: 39.7}.items())
def test_lfo_speed(speed, wanted):
    assert wobble(pitch_curve(note(dx(lfo_speed=speed, lfo_pmd=20), 84, seconds=4))[50:-50], 1000) == approx(
        wanted, rel=0.03
    )


@pytest.mark.parametrize("depth", [20, 64, 127])
def test_lfo_pitch_depth(depth):
    semitones = cents(pitch_curve(note(dx(lfo_speed=40, lfo_pmd=depth), 72))[50:-50], hertz(72)) / 100
    assert (semitones.min(), semitones.max()) == approx(np.array([-23.9, 23.9]) * (depth / 127) ** 2, rel=0.05)


@pytest.mark.parametrize("depth", [32, 64, 90])
def test_lfo_amplitude_depth(depth):
    curve = db(gain_curve(dx(lfo_speed=40, op1_lfo_amd=depth), 1))[RATE // 10 :]
    assert np.ptp(curve) == approx(98 * (depth / 127) ** 2, abs=1.5)


@pytest.mark.parametrize(
    ("wave", "wanted"),
    [
        ("Sine", (0.707, 0.707, -0.707, -0.707)),
        ("Triangle", (0.5, 0.5, -0.5, -0.5)),
        ("Saw up", (-0.75, -0.25, 0.25, 0.75)),
        ("Saw down", (0.75, 0.25, -0.25, -0.75)),
        ("Square", (1, 1, -1, -1)),
    ],
)
def test_lfo_wave(wave, wanted):
    curve = cents(pitch_curve(note(dx(lfo_wave=wave, lfo_speed=24, lfo_pmd=40), 84, seconds=1.2)), hertz(84))
    assert curve[[124, 372, 620, 868]] / (2390 * (40 / 127) ** 2) == approx(wanted, abs=0.03)


@pytest.mark.parametrize(("wave", "per_cycle"), [("S&H 8", 8), ("S&H", 1)])
def test_sample_and_hold(wave, per_cycle):
    curve = pitch_curve(note(dx(lfo_wave=wave, lfo_speed=24, lfo_pmd=60), 84, seconds=3.1))
    middles = curve[[round((step + 0.5) * 124) for step in range(24)]]
    assert 1 + np.count_nonzero(np.abs(np.diff(middles)) > 0.5) == 3 * per_cycle


@pytest.mark.parametrize(
    ("delay", "wait", "fade"), [(32, 0.05, 0.1), (64, 0.35, 0.2), (96, 1.05, 0.5), (112, 1.75, 0.4), (127, 2.95, 0.3)]
)
def test_lfo_delay(delay, wait, fade):
    patch = dx(lfo_wave="Square", lfo_speed=1, lfo_delay=delay, lfo_pmd=40)
    depth = cents(pitch_curve(note(patch, 96, seconds=wait + fade + 0.2)), hertz(96))[10:] / (2390 * (40 / 127) ** 2)
    quarter, three_quarters = ((10 + np.argmax(depth > share)) / 1000 for share in (0.25, 0.75))
    assert 2 * (three_quarters - quarter) == approx(fade, rel=0.1)
    assert quarter - fade / 4 == approx(wait, rel=0.1)


@pytest.mark.parametrize(("rate", "wanted"), {20: 14.5, 40: 63, 60: 450}.items())
def test_pitch_envelope_starts_at_level_1_and_moves_at_its_rate(rate, wanted):
    semitones = cents(pitch_curve(note(dx(pitch_eg_level1=-24, pitch_eg_rate2=rate), 108, seconds=2)), hertz(108)) / 100
    crossed = [(5 + np.argmax(semitones[5:] > goal)) / 1000 for goal in (-18, -2)]
    assert 16 / (crossed[1] - crossed[0]) == approx(wanted, rel=0.1)
    assert crossed[0] == approx(6 / wanted, rel=0.1)


def test_pitch_envelope_sustains_at_level_3_and_ends_at_level_4():
    rates = {f"pitch_eg_rate{stage}": 80 for stage in range(1, 5)}
    audio = note(dx(pitch_eg_level2=-5, pitch_eg_level3=7, pitch_eg_level4=12, op1_eg_rate4=40, **rates), 69, held=0.5)
    assert cents(pitch(part(audio, 0.01, 0.45)), 440) == approx(700, abs=3)
    assert cents(pitch(part(audio, 0.52)), 440) == approx(1200, abs=3)


@pytest.mark.parametrize(("value", "milliseconds"), {0: 11.6, 32: 273, 64: 557, 96: 884, 127: 1201}.items())
def test_delay_time(value, milliseconds):
    patch = dx(effect1="Delay", effect1_rate=value, op1_eg_rate4=127)
    echoes = envelope(note(patch, HIGH, held=0.002, seconds=1.4))
    dry = echoes[: int(0.008 * RATE)].argmax()
    assert 1000 * (echoes[int(0.008 * RATE) :].argmax() + 0.008 * RATE - dry) / RATE == approx(milliseconds, rel=0.03)


@pytest.mark.parametrize(
    ("mode", "legato_glides", "detached_glides"), [("Mono full", True, True), ("Mono legato", True, False)]
)
def test_mono_modes(mode, legato_glides, detached_glides):
    patch = dx(part_mode=mode, portamento=90)
    for release, glides in ((0.9, legato_glides), (0.2, detached_glides)):
        audio = play(patch, [on(60), on(72, 0.3), off(60, release)], 1.5)
        assert (pitch_curve(audio)[500] < hertz(70)) == glides
        lower, upper = partials(part(audio, 0.8), [hertz(60), hertz(72)])
        assert upper > lower + 60


def test_mono_returns_to_the_key_still_held():
    audio = play(dx(part_mode="Mono legato"), [on(60), on(67, 0.2), off(67, 0.4)])
    assert cents(pitch(part(audio, 0.45)), hertz(60)) == approx(0, abs=1)


def test_a_carrier_with_level_4_above_zero_does_not_hang():
    audio = note(dx(op1_eg_level4=100), held=0.1, seconds=5)
    assert level(audio, 0.15, 0.25) > -35
    assert not part(audio, 4.5).any()


def test_the_real_voice_sounds(shared):
    (patch,) = load_patches(shared / "data" / "reface-dx" / "RefaceDX.syx")
    assert -45 < level(note(patch, velocity=100, seconds=2)) < -10


def test_every_voice_of_the_real_bank_sounds(dx_bank):
    patches = load_patches(dx_bank)
    assert len(patches) == 32
    for patch in patches:
        assert 0.001 < np.abs(note(patch, velocity=100, seconds=4)).max() < 4, patch.name
