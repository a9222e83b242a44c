"""What users' projects depend on: the parameters as hosts see them, and a saved state.

`python -m tests.plugin_host.vst3.released` rewrites the list, which is right only for a new parameter. With `--state`
it rewrites the state too, which is right only while no release has that version.
"""

import gzip
import sys
from pathlib import Path

from plugin_host import Instrument, PartSetup, Setup
from plugin_host.reface import Model
from plugin_host.vst3.parameters import host_parameters
from tests.plugin_host.vst3.states import state_of
from tests.plugin_host.vst3.support import PATCHES

FILE = Path(__file__).with_suffix(".tsv")
STATE = Path(__file__).with_name("state-1.gz")
SETUP = Setup({1: PartSetup(voice="Koto", transpose=5), 4: PartSetup(patches=(PATCHES[Model.DX],), pan=-20)})


def lines(parameters):
    """For (id, title, texts). A list that has been given already is named by the title that had it first."""
    seen, result = {}, []
    for number, title, texts in parameters:
        first = seen.setdefault(tuple(texts), title)
        if all(text.lstrip("+-").isdigit() for text in texts):
            values = f"{texts[0]} to {texts[-1]} in {len(texts) - 1} steps"
        else:
            values = ", ".join(texts) if first == title else f"as {first}"
        result.append(f"{number}\t{title}\t{values}")
    return result


if __name__ == "__main__":
    FILE.write_text("\n".join([*lines((entry.id, entry.title, entry.texts) for entry in host_parameters()), ""]))
    if "--state" in sys.argv:
        STATE.write_bytes(gzip.compress(state_of({3009: 33, 6017: 3}, Instrument(SETUP).raw_state), mtime=0))
