"""The CS against its Owner's Manual."""

import numpy as np
import pytest
from pytest import approx

from tests.plugin_host.listening import (
    brightness,
    cents,
    cs,
    db,
    envelope,
    hertz,
    level,
    loudness_curve,
    note,
    off,
    on,
    part,
    partials,
    pitch,
    pitch_curve,
    play,
    spectrum,
    wobble,
)

A2 = 45  # 110 Hz


def harmonics(patch, numbers, start=0.3, end=None):
    return partials(part(note(patch, A2), start, end), [110 * number for number in numbers])


def aliasing(patch, key, rate):
    """All the energy that is not at a harmonic, against the whole."""
    axis, amplitudes = spectrum(note(patch, key, seconds=1.5, rate=rate)[rate // 2 :], rate)
    stray = np.abs(axis / hertz(key) - np.round(axis / hertz(key))) * hertz(key) > 8
    return db(np.linalg.norm(amplitudes[stray]) / np.linalg.norm(amplitudes))


@pytest.mark.parametrize("rate", [44100, 48000, 96000])
def test_saw_aliasing_at_key_84(rate):
    assert aliasing(cs(), 84, rate) < -75


@pytest.mark.parametrize(
    "values",
    [
        {"osc_type": "Pulse", "mod": 100},
        {"osc_type": "Sync", "texture": 57},
        {"osc_type": "Sync", "texture": 86},
        {"osc_type": "Sync", "texture": 127},
        {"osc_type": "Ring", "mod": 63},
        {"osc_type": "FM", "texture": 127, "mod": 36},
    ],
)
def test_the_other_oscillators_are_band_limited_too(values):
    assert aliasing(cs(**values), 84, 44100) < -60


def test_saw_harmonics_fall_as_one_over_n():
    levels = harmonics(cs(), range(1, 21))
    assert levels - levels[0] == approx(-db(np.arange(1, 21)), abs=0.7)


def test_multi_saw_texture_adds_an_octave_below():
    none, half, full = (harmonics(cs(texture=texture), [0.5])[0] for texture in (0, 64, 127))
    assert none < -100 and half + 3 < full


def test_multi_saw_mod_layers_saws_that_beat():
    def undulation(mod):
        return np.ptp(db(loudness_curve(part(note(cs(mod=mod), 69, seconds=2), 0.2), 0.05)))

    assert undulation(0) < 0.2 < 3 < undulation(100)


def test_multi_saw_lfo_bends_the_saw_but_not_the_sub_oscillator():
    steady, swept = (
        harmonics(cs(texture=127, lfo_assign="Osc", lfo_depth=depth, lfo_speed=50), [0.5, 4]) for depth in (0, 60)
    )
    assert swept[0] == approx(steady[0], abs=0.3)
    assert swept[1] < steady[1] - 4


def test_pulse_is_square_until_mod_narrows_it():
    square, narrow = (harmonics(cs(osc_type="Pulse", mod=mod), [1, 2, 3]) for mod in (0, 127))
    assert square[1] < square[0] - 60 and square[2] == approx(square[0] - 9.5, abs=0.3)
    assert narrow[1] > narrow[0] - 1


@pytest.mark.parametrize(("texture", "semitones"), [(31, 4), (43, 7), (63, 12)])
def test_pulse_texture_tunes_the_second_wave(texture, semitones):
    wanted = hertz(A2 + semitones)
    audio = part(note(cs(osc_type="Pulse", texture=texture), A2), 0.2)
    assert cents(pitch(audio, wanted), wanted) == approx(0, abs=2)
    assert partials(audio, [wanted])[0] > partials(audio, [110])[0] - 3


def test_pulse_lfo_moves_the_width():
    assert harmonics(cs(osc_type="Pulse", lfo_assign="Osc", lfo_depth=90, lfo_speed=10), [2])[0] > -40


def test_sync_texture_moves_the_strongest_harmonic_and_keeps_the_pitch():
    for texture, strongest in ((0, 1), (85, 4), (127, 8)):
        assert pitch(part(note(cs(osc_type="Sync", texture=texture), A2), 0.3)) == approx(110 * strongest, abs=0.2)


def test_sync_mod_sweeps_the_second_oscillator_with_the_envelope():
    audio = note(cs(osc_type="Sync", mod=127, decay=75, sustain=10), A2, seconds=2)
    assert pitch(part(audio, 0.01, 0.06)) > 3 * pitch(part(audio, 1.5))


@pytest.mark.parametrize(("texture", "mod"), [(15, 83), (43, 99)])
def test_ring_gives_the_sum_and_difference_of_its_oscillators(texture, mod):
    first, second = (110 * 2 ** (max(slider / 64, (slider - 15) / 4) / 12) for slider in (texture, mod))
    audio = part(note(cs(osc_type="Ring", texture=texture, mod=mod), A2), 0.2)
    below, above, own = partials(audio, [second - first, second + first, second])
    assert below == approx(above, abs=1) and own < above - 40


def test_fm_texture_is_depth_and_mod_is_the_modulator():
    pure, odd = (harmonics(cs(osc_type="FM", texture=texture, mod=36), [1, 2, 3]) for texture in (0, 50))
    assert pure[2] < pure[0] - 80
    assert odd[2] > odd[0] - 12 and odd[1] < odd[0] - 60


def test_fm_is_noise_at_the_top_of_mod():
    def flatness(mod):
        axis, amplitudes = spectrum(part(note(cs(osc_type="FM", texture=127, mod=mod), A2), 0.2))
        band = amplitudes[(axis > 200) & (axis < 5000)]
        return np.median(band) / band.max()

    assert flatness(127) > 0.1 > 0.001 > flatness(108)


@pytest.mark.parametrize("kind", ["Sync", "FM"])
def test_lfo_on_the_oscillator_moves_its_tone(kind):
    audio = note(cs(osc_type=kind, texture=50, mod=36, lfo_assign="Osc", lfo_depth=100, lfo_speed=47), 57)
    assert brightness(part(audio, 0.2, 0.3)) > 1.08 * brightness(part(audio, 0.7, 0.8))


def test_ring_lfo_moves_the_second_oscillator():
    audio = note(cs(osc_type="Ring", mod=127, lfo_assign="Osc", lfo_depth=100, lfo_speed=47), 57)
    assert pitch(part(audio, 0.2, 0.3)) > 1.5 * pitch(part(audio, 0.7, 0.8))


def test_filter_falls_24_decibels_an_octave():
    loss = harmonics(cs(cutoff=40), [10, 20]) - harmonics(cs(), [10, 20])
    assert loss[0] - loss[1] == approx(24, abs=1)


def test_resonance_peaks_at_a_cutoff_that_the_slider_raises():
    peaks = []
    for cutoff in (70, 90):
        lift = harmonics(cs(cutoff=cutoff, resonance=127), range(1, 40)) - harmonics(cs(cutoff=cutoff), range(1, 40))
        assert lift.max() > 20
        peaks.append(lift.argmax() + 1)
    assert peaks[1] > 2 * peaks[0]


def test_balance_moves_the_envelope_from_amplifier_to_filter():
    def changes(balance):
        audio = note(cs(cutoff=70, eg_balance=balance, decay=70, sustain=20), A2, seconds=1.5)
        early, late = part(audio, 0.01, 0.1), part(audio, 1.41)
        return level(early) - level(late), brightness(early) / brightness(late)

    (amp_fall, amp_dulling), (both_fall, both_dulling), (filter_fall, filter_dulling) = map(changes, (0, 64, 127))
    assert amp_fall > 12 and amp_dulling == approx(1, abs=0.1)
    assert both_fall > 12 and both_dulling > 2.5
    assert filter_fall < 2 and filter_dulling > 2.5


def test_envelope_sliders():
    def shape(**values):
        return envelope(note(cs(osc_type="FM", **values), 96, held=1.0, seconds=1.6))

    full = shape()[24000]
    assert shape(attack=90)[4800] < 0.4 * full < shape(attack=50)[4800]
    assert shape(decay=30, sustain=0)[9600] < 0.01 * full < 0.5 * full < shape(decay=100, sustain=0)[9600]
    assert shape(decay=20, sustain=64)[24000] == approx(full / 2, rel=0.03)
    assert shape(release=10)[57600] < 0.01 * full < 0.5 * full < shape(release=100)[57600]


def test_lfo_targets_depth_and_speed():
    def sound(target, depth=60, speed=70, **rest):
        return part(note(cs(lfo_assign=target, lfo_depth=depth, lfo_speed=speed, **rest), 84, seconds=2), 0.1)

    tremolo = envelope(sound("Amp", osc_type="FM"))[2000:-2000]
    assert wobble(tremolo) == approx(3.2, rel=0.05)
    assert np.ptp(envelope(sound("Amp", 120, osc_type="FM"))[2000:-2000]) == approx(2 * np.ptp(tremolo), rel=0.05)
    assert wobble(pitch_curve(sound("Pitch", speed=84, osc_type="FM"))[50:-50], 1000) == approx(6.4, rel=0.05)
    assert np.ptp(pitch_curve(sound("Off", osc_type="FM"))[50:-50]) < 1
    swept = sound("Filter", cutoff=90)
    assert brightness(part(swept, 0.27, 0.31)) > 1.5 * brightness(part(swept, 0.11, 0.15))


def test_portamento_slider_is_poly_then_mono_then_glide():
    def take(portamento):
        return play(cs(osc_type="FM", portamento=portamento), [on(60), on(72, 0.2), off(60, 1.4)], 1.3)

    assert np.ptp(partials(part(take(0), 0.3), [hertz(60), hertz(72)])) < 1
    assert pitch_curve(take(1))[215] == approx(hertz(72), rel=0.01)
    assert pitch_curve(take(100))[600] < pitch_curve(take(90))[600] < hertz(71)
    assert pitch_curve(take(100))[1200] == approx(hertz(72), rel=0.01)
