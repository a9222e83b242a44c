"""Yamaha QY70, QY100 and QY20 dumps, to and from MIDI files.

    qyconvert.load("backup.syx").styles[0].to_midi().save("style.mid")

The public API is what `__all__` names here, in `qyconvert.model` and in `qyconvert.names`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from qyconvert.errors import QyError
from qyconvert.problems import Problem, Severity

if TYPE_CHECKING:
    from qyconvert.encoding import Encoded, encode
    from qyconvert.files import load, read_midi
    from qyconvert.importing import import_midi
    from qyconvert.model import Device, Dump, Song, Style
    from qyconvert.qy20.options import Qy20Options
    from qyconvert.smf.export import Export, ExportOptions, export_midi
    from qyconvert.smf.importer import Imported
    from qyconvert.smf.options import ImportOptions

__version__ = "0.1.0"
__all__ = [
    "Device", "Dump", "Encoded", "Export", "ExportOptions", "ImportOptions", "Imported", "Problem", "Qy20Options",
    "QyError", "Severity", "Song", "Style", "encode", "export_midi", "import_midi", "load", "read_midi",
]  # fmt: skip

# Imported on first use, so that each command starts as fast as its own job allows.
_HOMES = {
    "encoding": ("Encoded", "encode"),
    "files": ("load", "read_midi"),
    "importing": ("import_midi",),
    "model": ("Device", "Dump", "Song", "Style"),
    "qy20.options": ("Qy20Options",),
    "smf.export": ("Export", "ExportOptions", "export_midi"),
    "smf.importer": ("Imported",),
    "smf.options": ("ImportOptions",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"qyconvert.{module}"), name)
        raise AttributeError(f"module 'qyconvert' has no attribute {name!r}")
