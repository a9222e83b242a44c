"""What a 64-bit ELF, PE or Mach-O library imports and exports. One computer builds all three, with no binutils."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any


@dataclass(frozen=True)
class Symbols:
    imports: frozenset[str]
    exports: frozenset[str]


Found = Iterator[tuple[str, bool]]  # A name, and whether the library defines it.
_MACH_O_PRIVATE = 0x10


def _at(data: bytes, offset: int, layout: str) -> tuple[Any, ...]:
    return struct.unpack_from(f"<{layout}", data, offset)


def _text(data: bytes, offset: int) -> str:
    return data[offset : data.index(0, offset)].decode("latin-1")


def _elf(data: bytes) -> Found:
    dynamic_symbols = 11
    table, size, number = _at(data, 0x28, "Q10xHH")
    sections = [_at(data, table + size * index, "4xI16xQQI") for index in range(number)]
    for kind, start, length, strings in sections:
        if kind == dynamic_symbols:
            for name, info, section in struct.iter_unpack("<IBxH16x", data[start : start + length]):
                if info >> 4:  # Not local.
                    yield _text(data, sections[strings][1] + name), bool(section)


def _pe(data: bytes) -> Found:
    (header,) = _at(data, 0x3C, "I")
    number, optional_size = _at(data, header + 6, "H12xH")
    sections = [_at(data, header + 24 + optional_size + 40 * index, "12xI4xI") for index in range(number)]

    def place(address: int) -> int:
        start, offset = max(section for section in sections if section[0] <= address)
        return int(address - start + offset)

    exports, imports = _at(data, header + 24 + 112, "I4xI")
    if exports:
        named, names = _at(data, place(exports) + 24, "I4xI")
        yield from ((_text(data, place(name)), True) for name in _at(data, place(names), f"{named}I"))
    libraries = (_at(data, offset, "I")[0] for offset in count(place(imports), 20)) if imports else ()
    for table in takewhile(bool, libraries):
        for entry in takewhile(bool, (_at(data, offset, "Q")[0] for offset in count(place(table), 8))):
            yield f"#{entry & 0xFFFF}" if entry >> 63 else _text(data, place(entry) + 2), False


def _mach_o_public(data: bytes) -> Iterator[tuple[int, str, bool]]:
    """Each public symbol, after the place of its flags."""
    symbol_table, external, debugging, defined = 2, 0x01, 0xE0, 0x0E
    offset = 32
    for _ in range(_at(data, 16, "I")[0]):
        command, size = _at(data, offset, "II")
        if command == symbol_table:
            start, number, strings = _at(data, offset + 8, "III")
            for entry in range(start, start + 16 * number, 16):
                name, flags = _at(data, entry, "IB")
                if flags & external and not flags & (debugging | _MACH_O_PRIVATE):
                    yield entry + 4, _text(data, strings + name).removeprefix("_"), bool(flags & defined)
        offset += size


def _mach_o(data: bytes) -> Found:
    return ((name, own) for _, name, own in _mach_o_public(data))


def hidden_mach_o(code: bytes) -> bytes:
    """An object whose functions a library will not export. zig's linker ignores a list of exports."""
    hidden = bytearray(code)
    for place, _, own in _mach_o_public(code):
        hidden[place] |= _MACH_O_PRIVATE * own
    return bytes(hidden)


_READERS = {b"\x7fELF\x02": _elf, b"MZ": _pe, b"\xcf\xfa\xed\xfe": _mach_o}


def symbols_of(library: bytes) -> Symbols:
    """Raises ValueError for anything but such a library."""
    for mark, reader in _READERS.items():
        if library.startswith(mark):
            try:
                found = list(reader(library))
            except (struct.error, IndexError) as error:
                raise ValueError("it is cut short") from error
            return Symbols(
                frozenset(name for name, own in found if not own), frozenset(name for name, own in found if own)
            )
    raise ValueError("it is not a 64-bit library")
