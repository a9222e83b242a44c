"""Playing notes, and measuring what comes out."""

import mido
import numpy as np
from scipy import signal

from plugin_host import Instrument
from plugin_host.reface import Model, Patch

RATE = 48000


def on(key, time=0.0, velocity=127, channel=0):
    return bytes([0x90 | channel, key, velocity]), time


def off(key, time, channel=0):
    return bytes([0x80 | channel, key, 0]), time


def cc(number, value, time=0.0, channel=0):
    return bytes([0xB0 | channel, number, value]), time


def program(number, time=0.0, channel=0):
    return bytes([0xC0 | channel, number]), time


def bend(value, time=0.0, channel=0):
    return bytes([0xE0 | channel, (value + 8192) & 127, (value + 8192) >> 7]), time


def sysex(text, time=0.0):
    return bytes.fromhex(f"F0 {text} F7"), time


def rpn(number, value, fine=0, channel=0):
    return [cc(controller, data, 0, channel) for controller, data in ((101, 0), (100, number), (6, value), (38, fine))]


def nrpn(high, low, value, channel=0):
    return [cc(controller, data, 0, channel) for controller, data in ((99, high), (98, low), (6, value))]


def stereo(sound, messages, seconds=1.0, rate=RATE):
    return Instrument(sound)(messages, seconds, rate).astype(np.float64)


def play(sound, messages, seconds=1.0, rate=RATE):
    return stereo(sound, messages, seconds, rate).mean(axis=0)


def note(sound, key=60, velocity=127, seconds=1.0, held=None, before=(), rate=RATE):
    return play(sound, [*before, on(key, 0, velocity), *([off(key, held)] if held else [])], seconds, rate)


def dx(**values):
    return Patch.new(Model.DX, **values)


def cs(**values):
    return Patch.new(Model.CS, **values)


def cp(**values):
    return Patch.new(Model.CP, **values)


def yc(**values):
    return Patch.new(Model.YC, **values)


def hertz(key):
    return 440 * 2 ** ((key - 69) / 12)


def db(ratio):
    return 20 * np.log10(np.maximum(ratio, 1e-12))


def cents(measured, wanted):
    return 1200 * np.log2(measured / wanted)


def part(audio, start, end=None):
    return audio[..., int(start * RATE) : None if end is None else int(end * RATE)]


def level(audio, start=0.0, end=None):
    return db(np.sqrt(np.mean(part(audio, start, end) ** 2)))


def spectrum(audio, rate=RATE):
    """Frequencies, and the amplitude of a sine at each."""
    window = signal.windows.blackmanharris(len(audio))
    size = 1 << int(np.log2(len(audio)) + 3)
    return np.fft.rfftfreq(size, 1 / rate), np.abs(np.fft.rfft(audio * window, size)) * 2 / window.sum()


def partials(audio, frequencies):
    """The level in dB at each frequency."""
    axis, amplitudes = spectrum(audio)
    return np.array([db(amplitudes[np.abs(axis - wanted) <= 0.004 * wanted + 0.5].max()) for wanted in frequencies])


def pitch(audio, near=None, rate=RATE):
    """The strongest frequency, within a semitone of `near` if that is given."""
    axis, amplitudes = spectrum(audio, rate)
    if near:
        amplitudes = np.where(np.abs(axis / near - 1) < 0.06, amplitudes, 0)
    peak = int(amplitudes.argmax())
    below, at, above = db(amplitudes[peak - 1 : peak + 2])
    return axis[1] * (peak + 0.5 * (below - above) / (below - 2 * at + above))


def brightness(audio):
    """The spectrum's centre of gravity in hertz."""
    axis, amplitudes = spectrum(audio)
    return float((axis * amplitudes).sum() / amplitudes.sum())


def envelope(audio):
    return np.abs(signal.hilbert(audio))


def loudness_curve(audio, seconds=0.02):
    size = int(seconds * RATE)
    return np.sqrt(np.convolve(audio**2, np.ones(size) / size, "valid"))


def pitch_curve(audio):
    """The frequency of a sine, one value a millisecond."""
    phase = np.unwrap(np.angle(signal.hilbert(audio)))[:: RATE // 1000]
    return np.diff(phase) * 1000 / (2 * np.pi)


def wobble(curve, rate=RATE, lowest=0.3):
    """How many times a second a curve goes up and down."""
    axis, amplitudes = spectrum(curve - curve.mean(), rate)
    return axis[np.where((axis > lowest) & (axis < 60), amplitudes, 0).argmax()]


def clicks(audio, skip=0.0, above=9000):
    """The peak, in dB, of what lies far above the notes being played."""
    highs = signal.sosfilt(signal.butter(8, above, "highpass", fs=RATE, output="sos"), audio)
    return db(np.abs(part(highs, skip)).max())


def difference(first, second):
    """How far apart two sounds are, in dB below the louder."""
    return level(first - second) - max(level(first), level(second))


def midi_file(*tracks, names=()):
    """From lists of (bytes, seconds), at 120 BPM."""
    midi = mido.MidiFile(ticks_per_beat=480)
    for number, events in enumerate(tracks):
        track, now = midi.add_track(names[number] if names else None), 0
        for data, seconds in sorted(events, key=lambda event: event[1]):
            message = data if isinstance(data, mido.MetaMessage) else mido.Message.from_bytes(data)
            track.append(message.copy(time=round(seconds * 960) - now))
            now = round(seconds * 960)
    return midi
