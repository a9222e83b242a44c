"""The instrument as a VST3 plugin: the compiled kernel inside a small C shim. See docs/plugin.md."""

from plugin_host.vst3.bundle import build, install
from plugin_host.vst3.presets import preset

__all__ = ["build", "install", "preset"]
