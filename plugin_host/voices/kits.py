"""Drum kits: the standard one, and how each of the others departs from it."""

from collections.abc import Callable, Iterable

from plugin_host.voices.drum_sounds import (
    BRUSH,
    CRASH,
    EFFECTS_1,
    EFFECTS_2,
    HAT,
    STANDARD,
    TOM_KEYS,
    Drum,
    bar,
    chirp,
    cymbal,
    hiss,
    skin,
)

Kit = dict[int, Drum]
_KICKS, _SNARES, _HATS, _CYMBALS = (33, 35, 36), (31, 34, 38, 40), (42, 44, 46), (49, 51, 57, 59)


def _change(keys: Iterable[int], edit: Callable[[Drum], Drum], kit: Kit = STANDARD) -> Kit:
    return {key: edit(kit[key]) for key in keys}


def _shells(pitch: float, time: float, drive: float, kit: Kit = STANDARD) -> Kit:
    return kit | _change((*_KICKS, *_SNARES, *TOM_KEYS), lambda drum: drum.scaled(pitch, time).but(drive=drive), kit)


def _electro() -> Kit:
    return (
        STANDARD
        | _change(_KICKS, lambda drum: drum.but(sweep=3.5, sweep_time=0.025, overtone=0, drive=1.0))
        | _change(_SNARES, lambda drum: drum.but(sweep=1.2, sweep_time=0.03, noise_time=0.11, tone_time=0.07))
        | _change(TOM_KEYS, lambda drum: drum.but(sweep=1.3, sweep_time=0.14, overtone=0, noise_time=0.09, noise=0.15))
        | {28: CRASH.but(attack=1.0, noise_time=0.03, click=0, gated=1), 30: chirp(260, 16, 0.01, 0.03, 0.6)}
    )


def _analog() -> Kit:
    """Bridged-T resonators and six square waves, in the manner of early drum machines."""
    pure = {"overtone": 0.0, "noise": 0.0, "click": 0.15, "drive": 0.0}
    return (
        _electro()
        | _change(_KICKS, lambda drum: drum.scaled(0.92, 2.4, 0.8).but(sweep=0.9, sweep_time=0.008, **pure))
        | _change(_SNARES, lambda drum: drum.but(sweep=0, noise_hertz=4200, noise_high=0.6, drive=0, cutoff=17000))
        | _change((*TOM_KEYS, 62, 63, 64), lambda drum: drum.but(sweep=0.15, **pure))
        | _change((*_HATS, *_CYMBALS), lambda drum: drum.but(metal=1, metal_hertz=205, noise_hertz=7500, noise_q=1.3))
        | {37: bar(455, 0.01, 3.66, 0.6).but(drive=2), 56: bar(540, 0.09, 1.481, 0.35, 78).but(drive=4, cutoff=3500)}
    )


def _dance() -> Kit:
    return (
        _analog()
        | _change(_KICKS, lambda drum: drum.scaled(0.94, 1.25).but(sweep=3.6, sweep_time=0.019, overtone=0, drive=1.5))
        | _change(_SNARES, lambda drum: drum.but(noise_hertz=4000, noise_time=0.08, sweep=0.7, cutoff=15000))
        | _change((*_HATS, *_CYMBALS), lambda drum: drum.scaled(1.15, 0.9))
    )


def _brush() -> Kit:
    toms = _change(TOM_KEYS, lambda drum: drum.scaled(1.2, 0.8, 0.7).but(click=0, noise_time=0.06, noise_hertz=3500))
    return (
        _shells(1.2, 0.9, 0) | toms | {31: STANDARD[27], 38: BRUSH.scaled(0.9, 1.4, 1.9), 40: BRUSH.scaled(level=1.4)}
    )


def _symphony() -> Kit:
    clash = cymbal(3200, 0.7, 0.36, 270, 50, attack=0.01)
    return _shells(1.1, 1.2, 0) | {
        35: skin(44, 0.45, 1.1, 0.1),
        36: skin(46, 0.11, 1.1, 0.1),
        38: STANDARD[38].but(noise_time=0.1, hertz=235, tone=0.35),
        49: clash,
        51: clash.scaled(time=0.2),
        57: clash.scaled(0.85),
        59: clash.scaled(0.85, 0.2),
    }


_ANALOG, _DANCE = _analog(), _dance()
KITS: dict[str, Kit] = {
    "Standard Kit": STANDARD,
    "Tight Kit": _shells(1.06, 0.65, 0.5),
    "Bright Kit": _shells(1.12, 1.0, 0.4) | _change((*_HATS, *_CYMBALS), lambda drum: drum.scaled(1.15)),
    "Room Kit": _shells(0.94, 1.4, 0.4),
    "Rock Kit": _shells(0.9, 1.25, 1.6) | {46: HAT.but(noise_time=0.3, noise=0.28, noise_hertz=6000)},
    "Electro Kit": _electro(),
    "Analog Kit": _ANALOG,
    "Dance Kit": _DANCE,
    "Hip Hop Kit": _DANCE
    | _change((*_SNARES, *_HATS, 36), lambda drum: drum.but(cutoff=7500, drive=2))
    | {35: _ANALOG[35]},
    "Jungle Kit": _shells(1.35, 0.7, 1.5)
    | {33: _ANALOG[35].scaled(time=1.6), 39: hiss(1700, 0.04, 0.7, 1.4, bursts=2)},
    "Jazz Kit": _shells(1.2, 1.1, 0),
    "Brush Kit": _brush(),
    "Symphony Kit": _symphony(),
    "Effects Kit 1": EFFECTS_1,
    "Effects Kit 2": EFFECTS_2,
}

# The first XG program (from 0) of each run that a kit serves.
# fmt: off
KIT_PROGRAMS = {
    0: "Standard Kit", 1: "Tight Kit", 3: "Bright Kit", 4: "Standard Kit", 8: "Room Kit", 16: "Rock Kit",
    24: "Electro Kit", 25: "Analog Kit", 27: "Dance Kit", 28: "Hip Hop Kit", 29: "Jungle Kit", 32: "Jazz Kit",
    40: "Brush Kit", 48: "Symphony Kit", 56: "Effects Kit 1", 57: "Standard Kit",
}
# fmt: on
