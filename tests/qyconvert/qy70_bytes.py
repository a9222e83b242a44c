"""QY70 dumps built and taken apart from the format notes alone, without the project's codec."""

import re

BULK_ON, BULK_OFF = bytes.fromhex("f043105f00000001f7"), bytes.fromhex("f043105f00000000f7")
SONG, STYLE, CURRENT = 1, 2, 0x7E


def regroup(values, from_bits, to_bits, pad):
    bits = [value >> shift & 1 for value in values for shift in reversed(range(from_bits))]
    bits += [0] * (-len(bits) % to_bits if pad else 0)
    starts = range(0, len(bits) - to_bits + 1, to_bits)
    return bytes(sum(bit << shift for shift, bit in enumerate(reversed(bits[at : at + to_bits]))) for at in starts)


def block(address, data):
    packed = regroup(data, 8, 7, pad=True)
    body = bytes([len(packed) // 128, len(packed) % 128, *address]) + packed
    return b"\xf0\x43\x00\x5f" + body + bytes([-sum(body) % 128, 0xF7])


def item(area, slot, parts, header):
    """`parts` maps a part number to bytes or hex."""
    out = b""
    for part, data in [*sorted(parts.items()), (0x7F, header)]:
        data = bytes.fromhex(data) if isinstance(data, str) else data
        for at in range(0, len(data), 128):
            out += block((area, slot, part), data[at : at + 128].ljust(128, b"\xfe"))
    return out


def patched(header, patches):
    for offset, data in (patches or {}).items():
        data = bytes.fromhex(data) if isinstance(data, str) else bytes(data)
        header[offset : offset + len(data)] = data
    return bytes(header)


def mixer_rows(tracks, drums, drum_mode):
    rows = [[value] * tracks for value in (0, 0, 0, 0, 100, 64, 127, 0, 40, 0, 64, 64, 64, 64, 64, 0x42)]
    for track in drums:
        rows[0][track], rows[3][track] = 127, drum_mode
    return bytes(value for row in rows for value in row)


DRUM_ROWS = [
    bytes.fromhex(row)
    for row in (
        "40" * 16,
        "4f4b747f667f5d7f6e7b5b5c60696b6e",
        "404040404040404040404d4d4d222e2e",
        "7f7f207f20207f7f7f7f2020207f7f7f",
        "7f" * 16,
        *["40" * 16] * 3,
    )
]


def song(parts, patches=None, slot=0, area=SONG):
    header = patched(
        bytearray(654),
        {
            0: "04b0",
            10: b"Test    ",
            20: "7f",
            23: "40",
            25: "1c",
            32: mixer_rows(16, [9], 2),
            288: "7f7f0000",
            292: b"".join(row * 2 for row in DRUM_ROWS),
            548: "0100120a080d31410006364d6a00000500000d05068313881388004a00200000007f",
            598: "64" * 32,
        },
    )
    return item(area, slot, parts, patched(bytearray(header), patches))


def phrase(events, bars=1, kind=0x03, root=0, chord=0, high_key=7, meter=0x1C, limits=(127, 0), start="f000"):
    settings = bytes([bars - 1, meter, 0, 0, 0, *limits, high_key, kind, root, chord, 0, 4, 0xB0])
    return b" " * 12 + settings + bytes.fromhex(start + events + "f2")


def style(phrases, patches=None, slot=0, bars=(1,) * 6, area=STYLE):
    header = bytearray(546)
    fields = {0: "04b0", 6: b"Groove  ", 14: "1c", 15: [count - 1 for count in bars], 21: "fe" * 48, 129: "0c" * 6}
    fields |= {138: mixer_rows(8, [0, 1, 2], 1), 266: "7f00", 268: b"".join(DRUM_ROWS), 442: "fe" * 96}
    patched(header, fields | {396: "05000d05068313881388004a"})
    for number in phrases:
        patched(header, {21 + number: "f8", 69 + number: [number], 442 + 2 * number: [0, number]})
    return item(area, slot, phrases, patched(header, patches))


def wait(ticks):
    return "bf7f" + wait(ticks - 4095) if ticks > 4095 else f"{0xA0 | ticks >> 7:02x}{ticks & 127:02x}"


def note(key, length=240, velocity=100):
    return f"{0xD0 | length >> 7:02x}{length & 127:02x}{key:02x}{velocity:02x}"


def messages(data):
    return re.findall(rb"\xf0[^\xf0\xf7]*\xf7", data)


def streams(data):
    """The unpacked bytes at each address, from the blocks whose checksums are good."""
    found = {}
    for message in messages(bytes(byte for byte in data if byte < 0xF8)):
        whole = len(message) > 11 and len(message) == message[4] * 128 + message[5] + 11
        if whole and message[:4] == b"\xf0\x43\x00\x5f" and sum(message[4:-1]) % 128 == 0:
            address = tuple(message[6:9])
            found[address] = found.get(address, b"") + regroup(message[9:-2], 7, 8, pad=False)
    return found
