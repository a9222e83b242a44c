"""reface patches: parameter tables and .syx files. Needs none of the audio packages."""

from plugin_host.reface.parameters import PARAMETERS, Model, Parameter
from plugin_host.reface.patch import Patch
from plugin_host.reface.sysex import bulk_messages, describe, load_patches, read_patches, write_patches

__all__ = [
    "PARAMETERS",
    "Model",
    "Parameter",
    "Patch",
    "bulk_messages",
    "describe",
    "load_patches",
    "read_patches",
    "write_patches",
]
