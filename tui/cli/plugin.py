"""qyconvert plugin: the instrument as a VST3, and presets for it."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tui.cli.options import OverwriteOption

plugin = typer.Typer(
    help="Build and install the instrument as a VST3 plugin, and make presets for it.",
    no_args_is_help=True,
    rich_markup_mode=None,
)


class TargetName(StrEnum):
    LINUX_X86_64 = "linux-x86_64"
    LINUX_ARM64 = "linux-arm64"
    WINDOWS_X86_64 = "windows-x86_64"
    MACOS_ARM64 = "macos-arm64"
    MACOS_X86_64 = "macos-x86_64"


@plugin.command()
def build(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for qyconvert.vst3.")],
    target: Annotated[
        TargetName | None,
        typer.Option("--target", case_sensitive=False, help="Build for another computer. Needs qyconvert[zig]."),
    ] = None,
    overwrite: OverwriteOption = False,
) -> None:
    """Make a .vst3 bundle that needs no Python."""
    from plugin_host import vst3
    from tui.cli import report

    report.say(f"Wrote {vst3.build(output, target, overwrite=overwrite, announce=report.warn)}")


@plugin.command()
def install(
    bundle: Annotated[
        Path | None, typer.Argument(metavar="[BUNDLE]", help="One made by `plugin build`. Else one is built now.")
    ] = None,
    folder: Annotated[
        Path | None, typer.Option("--to", metavar="DIR", help="Another folder that your host searches.")
    ] = None,
    overwrite: OverwriteOption = False,
) -> None:
    """Put the plugin in your VST3 folder."""
    from plugin_host import vst3
    from tui.cli import report

    report.say(f"Installed {vst3.install(bundle, folder, overwrite=overwrite, announce=report.warn)}")
    report.say("Rescan plugins in your host, then add the instrument called qyconvert.")


@plugin.command()
def preset(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A reface .syx patch or bank, or a set-up file.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="A .vstpreset file, or a folder for one preset a patch."),
    ] = None,
    into_host: Annotated[bool, typer.Option("--install", help="Write to your VST3 preset folder instead.")] = False,
    overwrite: OverwriteOption = False,
) -> None:
    """Turn a patch, bank or set-up into presets that hosts load."""
    if into_host == (output is not None):
        raise typer.BadParameter("give either -o OUT or --install.", param_hint="--output")

    from plugin_host.vst3.presets import convert
    from tui.cli import report

    written, damage = convert(file, output, overwrite=overwrite, announce=report.warn)
    for path in written:
        report.say(f"Wrote {path}")
    for problem in damage:
        report.warn(f"warning: {problem}")
    if damage:
        raise typer.Exit(report.EXIT_DAMAGED)
