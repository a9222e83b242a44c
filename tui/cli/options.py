"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class SectionName(StrEnum):
    INTRO = "intro"
    MAIN_A = "main-a"
    MAIN_B = "main-b"
    FILL_AB = "fill-ab"
    FILL_BA = "fill-ba"
    ENDING = "ending"


class DeviceName(StrEnum):
    QY70 = "qy70"
    QY100 = "qy100"
    QY20 = "qy20"


SongOption = Annotated[int | None, typer.Option("--song", min=1, metavar="N", help="The song in slot N.")]
StyleOption = Annotated[int | None, typer.Option("--style", min=1, metavar="N", help="The user style in slot N.")]
SectionOption = Annotated[
    SectionName | None, typer.Option("--section", case_sensitive=False, help="Only this section of a style.")
]
StylesOption = Annotated[
    Path | None, typer.Option("--styles", metavar="DUMP", help="A second dump with the user styles a song plays.")
]
BackingOption = Annotated[bool, typer.Option("--backing/--no-backing", help="Include a song's accompaniment.")]
ChordsOption = Annotated[
    str | None,
    typer.Option("--chords", metavar="TEXT", help='Play a style\'s section over a progression, such as "Am F C G".'),
]
OverwriteOption = Annotated[bool, typer.Option("--overwrite", help="Replace output files that already exist.")]
