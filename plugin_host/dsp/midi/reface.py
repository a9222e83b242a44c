"""reface System Exclusive: parameter changes, bulk dumps, requests for both, and identity.

A lone reface answers to any device number. In the rack, device number n is part n + 1.
"""

from plugin_host.dsp import addresses as at
from plugin_host.dsp import catalogue, sounds
from plugin_host.dsp.language import U8, Array, byte_table, inline, kernel
from plugin_host.dsp.maths import copy, limit
from plugin_host.dsp.midi import notes
from plugin_host.dsp.state import CS, DX, PATCH_SIZE, REPLY_SIZE, YC, Rack
from plugin_host.protocol import DRUMS, RACK
from plugin_host.reface.parameters import DX_BANK_SIZE, DX_COMMON_SIZE, DX_OPERATOR_SIZE, SYSTEM_SIZE

BULK, CHANGE, DUMP_REQUEST, PARAMETER_REQUEST = range(4)
SYSTEM, HEADER, FOOTER, COMMON, OPERATOR = 0x00, 0x0E, 0x0F, 0x30, 0x31
EDIT_BUFFER = 0x0F
_LONGEST_REPLY = 256
_IDENTITY = byte_table(bytes.fromhex("F0 7E 7F 06 02 43 00 41 00 06 00 00 00 7F F7"))
_FIRST_MEMBER = 0x51  # The CS; the others follow in the order of their model IDs.


@inline
def _put(rack: Rack, value: int) -> None:
    rack.reply[rack.reply_count] = value
    rack.reply_count += 1


@kernel
def _reply(rack: Rack, device: int, model: int, address: int, data: Array[U8], size: int) -> None:
    """A bulk dump, or a parameter change if `device` says so."""
    bulk, start = device >> 4 == BULK, rack.reply_count
    for shift in range(5):
        _put(rack, (0xF043007F1C | device << 16) >> (32 - 8 * shift))
    if bulk:
        _put(rack, 0)
        _put(rack, size + 4)
    for shift in range(4):
        _put(rack, (model << 24 | address) >> (24 - 8 * shift))
    copy(rack.reply + rack.reply_count, data, size)
    rack.reply_count += size
    if bulk:
        check = 0
        for place in range(start + 7, rack.reply_count):
            check -= rack.reply[place]
        _put(rack, check & 127)
    _put(rack, 0xF7)


@kernel
def identify(rack: Rack, device: int) -> None:
    model = rack.settings.parts[device if rack.settings.mode == RACK and device < 16 else 0].model
    if model != DRUMS and rack.reply_count <= REPLY_SIZE - _LONGEST_REPLY:
        for place in range(15):
            _put(rack, _FIRST_MEMBER + model - CS if place == 8 else _IDENTITY[place])


@kernel
def _block(model: int, high: int, middle: int) -> tuple[int, int]:
    """Where an address's block starts in the patch, and its size, which is 0 if there is no such block."""
    if high == COMMON and middle == 0:
        return 0, DX_COMMON_SIZE if model == DX else catalogue.SIZES[model]
    if high == OPERATOR and middle < 4 and model == DX:
        return DX_COMMON_SIZE + middle * DX_OPERATOR_SIZE, DX_OPERATOR_SIZE
    return 0, SYSTEM_SIZE if high == SYSTEM and middle == 0 else 0


@kernel
def _write(rack: Rack, index: int, address: Array[U8], count: int) -> None:
    settings = rack.settings.parts[index]
    start, size = _block(settings.model, address[0], address[1])
    for place in range(min(count, size - address[2])):
        low, value = address[2] + place, address[3 + place]
        if address[0] != SYSTEM:
            sounds.edit(rack, index, start + low, value)
            continue
        if low == at.RECEIVE_CHANNEL and value != settings.system[low]:
            notes.all_notes_off(rack, index)
        settings.system[low] = limit(value, 52, 76) if low == at.TRANSPOSE else value
        if low == at.CS_BEND_RANGE and settings.model == CS:
            settings.system[low] = limit(value, 40, 88)
            settings.xg[at.BEND] = settings.system[low]


@kernel
def _dump(rack: Rack, index: int, device: int, address: Array[U8]) -> None:
    settings = rack.settings.parts[index]
    model, patch, target = settings.model, settings.patch + 0, address[1] << 8 | address[2]
    if address[0] == SYSTEM and target == 0:
        _reply(rack, device, model, 0, settings.system, SYSTEM_SIZE)
    if address[0] != HEADER:
        return
    if model == DX and target < DX_BANK_SIZE:
        patch = (
            settings.bank[target] if settings.stored[target] else catalogue.BUILT_INS[catalogue.DX_BANK[target]].patch
        ) + 0
    elif target != EDIT_BUFFER << 8:
        return
    _reply(rack, device, model, HEADER << 16 | target, patch, 0)
    for block in range(5 if model == DX else 1):
        high, middle = (OPERATOR, block - 1) if block else (COMMON, 0 * block)
        start, size = _block(model, high, middle)
        _reply(rack, device, model, high << 16 | middle << 8, patch + start, size)
    _reply(rack, device, model, FOOTER << 16 | target, patch, 0)


@kernel
def _report(rack: Rack, index: int, device: int, address: Array[U8]) -> None:
    settings, low = rack.settings.parts[index], address[2]
    start, size = _block(settings.model, address[0], address[1])
    if low < size:
        system = address[0] == SYSTEM
        width = 4 if system and low == at.TUNE else 2 if system and low == at.TEMPO else 1
        data = settings.system + low if system else settings.patch + (start + low)
        _reply(rack, CHANGE << 4 | device, settings.model, address[0] << 16 | address[1] << 8 | low, data, width)


@kernel
def _receive_block(rack: Rack, index: int, model: int, address: Array[U8], count: int) -> None:
    """A voice takes effect at its footer, and not at all if a foreign block comes between."""
    part, settings = rack.parts[index], rack.settings.parts[index]
    start, size = _block(model, address[0], address[1])
    fits, collecting = size != 0 and size == count and address[2] == 0, part.incoming_model == model
    if address[0] == HEADER:
        copy(part.incoming, catalogue.LIMITS[model].default, PATCH_SIZE)
        part.incoming_model, part.incoming_slot = model, address[2] if model == DX and address[1] == 0 else -1
    elif collecting and fits and address[0] != SYSTEM:
        copy(part.incoming + start, address + 3, size)
    else:
        if collecting and address[0] == FOOTER and part.incoming_slot < 0:
            if not settings.pin:
                sounds.use_patch(rack, index, model, part.incoming, sounds.USER_PATCH)
        elif collecting and address[0] == FOOTER and part.incoming_slot < DX_BANK_SIZE:
            if not settings.pin:
                sounds.store(rack, index, part.incoming_slot, part.incoming)
                settings.uses_bank = 1
        elif part.incoming_model == 0 and fits and (model == settings.model or address[0] == SYSTEM):
            _write(rack, index, address, count)
        part.incoming_model = 0 if address[0] == FOOTER or part.incoming_model == 0 else -1


@kernel
def receive(rack: Rack, body: Array[U8], size: int) -> None:
    """`body` starts 43, device, 7F, 1C, and has at least eight bytes."""
    kind, device, mode = body[1] >> 4, body[1] & 15, rack.settings.mode
    index, model = device if mode == RACK else 0, body[6] if kind == BULK else body[4]
    if model < CS or model > YC or (mode != RACK and mode != model):
        return
    if kind == BULK:
        check = 0
        for place in range(6, size):
            check += body[place]
        if size >= 11 and (body[4] << 7 | body[5]) == size - 7 and check & 127 == 0:
            _receive_block(rack, index, model, body + 7, size - 11)
        elif rack.parts[index].incoming_model:
            rack.parts[index].incoming_model = -1
    elif model == rack.settings.parts[index].model:
        if kind == CHANGE:
            _write(rack, index, body + 5, size - 8)
        elif kind == DUMP_REQUEST and rack.reply_count <= REPLY_SIZE - _LONGEST_REPLY:
            _dump(rack, index, device, body + 5)
        elif kind == PARAMETER_REQUEST and rack.reply_count <= REPLY_SIZE - _LONGEST_REPLY:
            _report(rack, index, device, body + 5)
