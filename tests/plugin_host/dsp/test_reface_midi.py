"""Controllers and SysEx of the four refaces, with bytes and tables written from the Data List."""

import numpy as np
import pytest
from pytest import approx

from plugin_host import Instrument, PartSetup, Setup, voice_for
from plugin_host.reface import Model, Patch, read_patches, write_patches
from tests.plugin_host.listening import (
    RATE,
    bend,
    cc,
    cents,
    cs,
    dx,
    level,
    note,
    off,
    on,
    part,
    pitch,
    play,
    program,
    sysex,
)

TWO, THREE, FIVE = (63, 127), (42, 85, 127), (25, 51, 76, 102, 127)
SLIDER = tuple(range(128))
# Controller: the patch byte that it sets, and the highest controller value of each band.
# fmt: off
CONTROLLERS = {
    Model.CS: {78: (2, FIVE), 77: (3, SLIDER), 76: (4, SLIDER), 20: (5, SLIDER), 80: (6, FIVE), 81: (7, SLIDER),
               82: (8, SLIDER), 74: (9, SLIDER), 71: (10, SLIDER), 83: (11, SLIDER), 73: (12, SLIDER), 75: (13, SLIDER),
               79: (14, SLIDER), 72: (15, SLIDER), 17: (16, FIVE), 18: (17, SLIDER), 19: (18, SLIDER)},
    Model.CP: {80: (2, (21, 42, 64, 85, 106, 127)), 81: (3, SLIDER), 17: (4, THREE), 18: (5, SLIDER), 19: (6, SLIDER),
               85: (7, THREE), 86: (8, SLIDER), 87: (9, SLIDER), 88: (10, THREE), 89: (11, SLIDER), 90: (12, SLIDER),
               91: (13, SLIDER)},
    Model.YC: {80: (2, FIVE), **{102 + n: (3 + n, (18, 36, 54, 73, 91, 109, 127)) for n in range(9)}, 79: (12, TWO),
               77: (13, FIVE), 111: (14, TWO), 112: (15, TWO), 113: (16, FIVE), 19: (17, (32, 64, 95, 127)),
               18: (18, SLIDER), 91: (19, SLIDER)},
    Model.DX: {80: (0x10, (11, 21, 32, 42, 53, 64, 74, 85, 95, 106, 116, 127)),
               **{first + n: (38 + 28 * op + 0x12 + n, bands) for op, first in enumerate((85, 102, 108, 114))
                  for n, bands in enumerate((SLIDER, SLIDER, TWO, TWO, SLIDER[:32], SLIDER[:100]))}},
}
# fmt: on


def after(sound, *messages):
    instrument = Instrument(sound)
    instrument(messages, 0.01, RATE)
    return instrument


def bulk(model, address, data=b"", device=0, error=0):
    body = bytes([model]) + bytes.fromhex(address) + data
    return sysex(f"43 {device:02X} 7F 1C 00 {len(body):02X} {body.hex()} {(error - sum(body)) & 127:02X}")


def dump(model, data, device=0, error=0):
    return [
        bulk(model, "0E 0F 00", b"", device),
        bulk(model, "30 00 00", data, device, error),
        bulk(model, "0F 0F 00", b"", device),
    ]


@pytest.mark.parametrize("model", Model)
def test_controller_bands(model):
    instrument = Instrument(model)
    for controller, (offset, bands) in CONTROLLERS[model].items():
        wanted = bytearray(instrument.patch().data)
        for value in range(bands[-1] + 1):
            wanted[offset] = sum(value > top for top in bands)
            instrument([cc(controller, value)], 0, RATE, reset=False)
            assert instrument.patch().data == wanted, (controller, value)


def test_panel_controllers_need_midi_control():
    reverb, piano = cc(91, 99), voice_for(0).patch
    assert after(None, reverb).patch() == piano
    assert after(None, sysex("43 10 7F 1C 04 00 00 0E 01"), reverb).patch() == piano.edited(reverb=99)
    assert after(Setup({1: PartSetup(midi_control=True)}), reverb).patch() == piano.edited(reverb=99)
    assert after(cs(), sysex("43 10 7F 1C 03 00 00 0E 00"), cc(74, 9)).patch() == cs()


def test_parameter_change_and_request():
    change = sysex("43 1C 7F 1C 05 31 02 12 55")
    instrument = after(dx(), change, sysex("43 10 7F 1C 05 30 00 10 7F"), sysex("43 3C 7F 1C 05 31 02 12"))
    assert instrument.patch() == dx(op3_level=0x55, algorithm=12)
    assert instrument.replies() == [change[0]]
    assert after(dx(), sysex("43 10 7F 1C 03 30 00 10 03"), sysex("43 10 7F 1C 05 31 04 00 00")).patch() == dx()


def test_a_parameter_change_is_heard_on_a_sounding_note():
    audio = play(dx(), [on(69), sysex("43 10 7F 1C 05 31 00 16 02", 0.5)])
    assert (pitch(part(audio, 0, 0.5)), pitch(part(audio, 0.51))) == approx((440, 880), abs=0.5)


@pytest.mark.parametrize(("model", "member"), [(Model.CS, "51"), (Model.CP, "52"), (Model.DX, "53"), (Model.YC, "54")])
def test_identity(model, member):
    wanted = bytes.fromhex(f"F0 7E 7F 06 02 43 00 41 {member} 06 00 00 00 7F F7")
    assert after(model, sysex("7E 03 06 01")).replies() == [wanted]


@pytest.mark.parametrize("model", [Model.CS, Model.CP, Model.YC])
def test_bulk_dump_in_and_out(model):
    data = Patch.new(model, volume=77).data
    instrument = after(model, *dump(model, data, device=5), sysex(f"43 20 7F 1C {model:02X} 0E 0F 00"))
    assert instrument.replies() == [message for message, _ in dump(model, data)]
    assert after(model, *dump(model, data, error=1)).patch() == Instrument(model).patch()


def test_a_real_dx_dump_comes_back_as_it_went_in(shared):
    content = (shared / "data" / "reface-dx" / "RefaceDX.syx").read_bytes()
    instrument = after(Model.DX, (content, 0), sysex(f"43 {0x20 | content[2]:02X} 7F 1C 05 0E 0F 00"))
    assert b"".join(instrument.replies()) == content


def test_dx_blocks_come_in_any_order_or_not_at_all_but_never_with_a_stranger():
    wanted = dx(op2_level=50, op4_coarse=9)
    blocks = [bulk(5, f"31 {op:02X} 00", wanted.data[38 + 28 * op :][:28]) for op in (3, 1)]
    header, footer = bulk(5, "0E 0F 00"), bulk(5, "0F 0F 00")
    assert after(Model.DX, header, *blocks, footer).patch() == wanted
    assert after(dx(), header, *blocks, bulk(5, "00 00 00", bytes(32)), footer).patch() == dx()


def test_program_changes_choose_from_a_dx_bank(tmp_path):
    bank = [Patch(Model.DX, dx(op2_level=60 + slot).data, slot) for slot in range(1, 33)]
    path = tmp_path / "bank.syx"
    path.write_bytes(write_patches(bank, device=3))
    for sound, first in ((Model.DX, [(path.read_bytes(), 0)]), (bank, []), (Setup().with_sound(1, str(path)), [])):
        for number in (0, 17, 31):
            assert after(sound, *first, program(number), program(32)).patch().data == bank[number].data
    replies = after(bank, sysex("43 20 7F 1C 05 0E 00 03")).replies()
    assert read_patches(b"".join(replies)) == [bank[3]]


def test_the_device_number_picks_the_part_of_the_rack():
    rack = after(None, *dump(3, cs(mod=5).data, device=2), sysex("43 12 7F 1C 03 30 00 09 11"))
    assert rack.patch(3) == cs(mod=5, cutoff=0x11)
    assert rack.patch(1) == voice_for(0).patch


@pytest.mark.parametrize("model", Model)
def test_master_tune_and_transpose(model):
    tune = sysex(f"43 10 7F 1C {model:02X} 00 00 02 00 03 00 06")
    messages = [tune, sysex(f"43 10 7F 1C {model:02X} 00 00 07 42")]
    assert cents(pitch(note(Patch.new(model), 67, before=messages), 440), 440) == approx(-25, abs=0.5)
    instrument = after(
        model, *messages, sysex(f"43 30 7F 1C {model:02X} 00 00 02"), sysex(f"43 20 7F 1C {model:02X} 00 00 00")
    )
    answer, system = instrument.replies()
    assert answer == tune[0]
    assert system == bulk(model, "00 00 00", system[11:43])[0] and system[11 + 7] == 0x42


def test_bend_ranges():
    assert pitch(note(dx(bend_range=-12), 69, before=[bend(8191)])) == approx(220, abs=0.1)
    assert pitch(note(cs(), 69, before=[sysex("43 10 7F 1C 03 00 00 0F 4C"), bend(8191)])) == approx(880, abs=0.1)


@pytest.mark.parametrize("model", Model)
def test_channel_mode_messages(model):
    patch = Patch.new(model)

    def sounds(*messages):
        return level(play(patch, [on(60), *messages], 0.9), 0.8) > -70

    pedal = cc(64, 127, 0.05)
    assert sounds() and sounds(cc(121, 0, 0.1))
    for controller in (123, 124, 125):
        assert not sounds(cc(controller, 0, 0.1)) and sounds(pedal, cc(controller, 0, 0.1))
    for controller in (120, 126, 127):
        assert not sounds(pedal, cc(controller, 0, 0.1))
    assert not sounds(pedal, off(60, 0.06), cc(121, 0, 0.1))
    other_channel = on(64, 0.2, channel=4)
    assert not sounds(cc(124, 0, 0.1), other_channel) and sounds(cc(124, 0, 0.1), cc(125, 0, 0.1), other_channel)


def test_mono_and_poly_messages_move_the_panel():
    assert after(cs(portamento=80), cc(126, 1)).patch() == cs(portamento=1)
    assert after(cs(portamento=80), cc(127, 0)).patch() == cs()
    assert after(dx(), cc(126, 1)).patch() == dx(part_mode="Mono full")
    assert after(dx(part_mode="Mono legato"), cc(127, 0)).patch() == dx()


def test_a_lone_reface_ignores_general_midi_resets():
    assert np.array_equal(note(cs(), before=[sysex("7E 7F 09 01"), program(5)]), note(cs()))


def test_unread_replies_cannot_overflow():
    replies = after(dx(), *[sysex("43 20 7F 1C 05 0E 0F 00")] * 50).replies()
    assert read_patches(b"".join(replies)) == [dx()] * 4
