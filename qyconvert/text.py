"""Text from files, made safe to show."""

import unicodedata

_HIDDEN = {"Cc", "Cf", "Cs", "Zl", "Zp"}


def plain(text: str) -> str:
    """Replace control and direction codes, which a terminal would obey, with `?`."""
    if text.isprintable():
        return text
    return "".join("?" if unicodedata.category(char) in _HIDDEN else char for char in text)


def count(number: int, noun: str) -> str:
    """`1 note`, `1,560 notes`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def bar_range(first: int, last: int) -> str:
    return f"bar {first}" if first == last else f"bars {first}-{last}"


def device_name(text: str, size: int = 8) -> str:
    """The nearest name that a QY can display."""
    letters = unicodedata.normalize("NFKD", text.replace("\u00df", "ss"))
    return " ".join("".join(char for char in letters if " " <= char <= "}").split())[:size].strip()


def stored_name(raw: bytes) -> str:
    """A name as a QY stores it: padded with spaces or zeros, and with `?` for what is not printable ASCII."""
    return "".join(chr(code) if 0x20 <= code < 0x7F else "?" if code else " " for code in raw).strip()
