"""What hosts see of the parameters. After ADDING one, run `python -m tests.plugin_host.vst3.released`."""

from pathlib import Path

from plugin_host.vst3.parameters import host_parameters

FILE = Path(__file__).with_suffix(".tsv")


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
