"""Numbers that the kernel and its hosts agree on."""

from enum import IntEnum

PARTS = 16
MOST_PARTS = 64  # A rack for each of four MIDI ports.
BUS_CHANNELS = 8  # Stereo pairs: dry, reverb send, chorus send, variation send.
LOWEST_RATE = 8_000
HIGHEST_RATE = 384_000

RACK = 0  # The other modes are the reface model IDs.
DRUMS = 1  # In place of a model ID.

STATE_VERSION = 1
STATE_DAMAGED, STATE_NEWER = 1, 2  # Why saved state was refused.

# Private SysEx, under the non-commercial ID: F0 7D "QY" command part data... F7.
SIGNATURE = b"\x7dQY"
FOLLOW = 128  # An option's value when the music decides.


class Command(IntEnum):
    CHANNEL_MESSAGE = 1  # part is the status less 0x80; then two data bytes
    PIN_VOICE = 2  # voice number, high and low seven bits
    PIN_PATCH = 3  # model, patch bytes
    STORE = 4  # slot from 0, DX patch bytes; program changes then choose from the stored patches
    UNPIN = 5
    OPTION = 6  # option, value's high and low seven bits
    PARAMETER = 7  # offset's high and low seven bits, value


class Option(IntEnum):
    """A part's settings that belong to the listener: no reset in the music changes them."""

    MUTE = 0
    LEVEL = 1  # Multiplies the music's volume; 100 leaves it alone.
    TRANSPOSE = 2  # 64 is none.
    PAN = 3
    REVERB = 4
    CHORUS = 5
    MIDI_CONTROL = 6


class Query(IntEnum):
    MODE = 0
    MODEL = 1
    VOICE = 2  # -1 for a user's patch
    SOUNDING = 3  # notes on the part
    AWAKE = 4  # whether any part makes sound
    VOLUME = 5
    EFFECT_BYTE = 6  # XG address 02 01 nn, with nn in place of the part
    PINNED = 7
