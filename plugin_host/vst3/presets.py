"""Patches and set-ups as .vstpreset files."""

import struct
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from plugin_host.objects import Announce
from plugin_host.protocol import PARTS
from plugin_host.reface import Model, Patch, load_patches
from plugin_host.reface.parameters import DX_BANK_SIZE
from plugin_host.setups import patches_in
from plugin_host.vst3 import identity
from plugin_host.vst3.platforms import preset_folder
from qyconvert.errors import QyError
from qyconvert.output import check_target, distinct_names, write_files

if TYPE_CHECKING:
    from plugin_host.instrument import Sound

SUFFIX = ".vstpreset"
_HEADER = struct.Struct("<4si32sq")


def _state(settings: bytes) -> bytes:
    """As shim/state.c reads it. With no parameter values, the kernel's settings decide them."""
    head = struct.pack("<4sIII", identity.STATE_MARK, identity.STATE_VERSION, 0, len(settings))
    return head + struct.pack("<I", zlib.adler32(head)) + settings


def preset(sound: "Sound") -> bytes:
    """The content of a .vstpreset file that makes the plugin sound as `Instrument(sound)` does."""
    from plugin_host.instrument import Instrument

    state = _state(Instrument(sound).raw_state)
    header = _HEADER.pack(b"VST3", 1, identity.CLASS_ID.encode(), _HEADER.size + len(state))
    return header + state + struct.pack("<4si4sqq", b"List", 1, b"Comp", _HEADER.size, len(state))


def _from_setup(file: Path) -> tuple["Sound", list[str]]:
    from plugin_host.setup_file import load_setup

    setup = load_setup(file)
    if setup.plugin or any(part.plugin for part in setup.parts.values()):
        raise QyError(f"{file} names a plugin, which a preset cannot hold. Remove its `plugin` lines.")
    if beyond := [number for number in setup.parts if number > PARTS]:
        raise QyError(f"{file} sets part {min(beyond)}, and the plugin has {PARTS}. Make a set-up for each port.")
    return setup, setup.warnings()


def _name(patch: Patch, number: int, file: Path, count: int) -> str:
    if count == 1:
        return file.stem
    return f"{file.stem} {patch.slot or number:02} {patch.name}"


def convert(
    file: Path, output: Path | None, *, overwrite: bool = False, announce: Announce | None = None
) -> tuple[list[Path], list[str]]:
    """Write the presets for a .syx or set-up file. Returns their paths, and any damage found in the patches.

    `output` is a .vstpreset file, which can hold a whole DX bank, or a folder; None is the user's preset folder.
    """
    from plugin_host.kernel import prepare

    output = output or preset_folder()
    is_file = output.suffix.lower() == SUFFIX
    sounds: list[Sound]
    if file.suffix.lower() == ".toml":
        setup, damage = _from_setup(file)
        names, sounds = [file.stem], [setup]
    else:
        patches = load_patches(file)
        damage = [f"{file.name}, {patch.name}: {problem}" for patch in patches for problem in patch.problems]
        if is_file and len(patches) > 1 and (len(patches) > DX_BANK_SIZE or {p.model for p in patches} != {Model.DX}):
            raise QyError(f"{file} holds {len(patches)} patches that are not one DX bank. Give a folder for -o.")
        names = [_name(patch, number, file, len(patches)) for number, patch in enumerate(patches, 1)]
        sounds = [patches_in(file)] if is_file else list(patches)
    paths = [output] if is_file else [output / f"{name}{SUFFIX}" for name in distinct_names(names)]
    for path in paths:
        check_target(path, [file], overwrite)
    prepare(announce)
    write_files(dict(zip(paths, map(preset, sounds), strict=True)), inputs=[file], overwrite=overwrite)
    return paths, damage
