"""The project as users install it, and the promises of its public API."""

import os
import re
import subprocess
import sys
import sysconfig

import pytest

import qyconvert
from examples.compose import compose
from tests.support import EXAMPLE, ROOT


def call(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.mark.parametrize("source", [wheel, lambda _: f"git+{ROOT.as_uri()}"], ids=["wheel", "git"])
def test_an_installed_copy_runs_outside_the_checkout(tmp_path, source):
    site = tmp_path / "site"
    call(
        sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--target", site, source(tmp_path)
    )
    # -S keeps the checkout's editable install off the path; the dependencies come from this environment.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(site), sysconfig.get_path("purelib")])}
    command = sys.executable, "-S", site / "bin" / "qyconvert"
    assert "FngrBass" in call(*command, "info", EXAMPLE, cwd=tmp_path, env=environment)
    assert "NightBus.mid" in call(*command, "export", EXAMPLE, "-o", "out", cwd=tmp_path, env=environment)
    tracked = call("git", "ls-tree", "-r", "--name-only", "HEAD", "qyconvert", "plugin_host", "tui", cwd=ROOT).split()
    assert [name for name in tracked if not (site / name).exists() and (ROOT / name).exists()] == []


def test_the_library_imports_no_audio_or_terminal_package():
    script = f"import qyconvert, sys; qyconvert.load({str(EXAMPLE)!r}).songs[0].to_midi(); print(*sys.modules)"
    assert not {"numpy", "numba", "pedalboard", "rich", "textual", "typer"} & set(
        call(sys.executable, "-c", script).split()
    )


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "library.md").read_text()
    for module in (qyconvert, qyconvert.model, qyconvert.names):
        assert [
            name for name in module.__all__ if not (hasattr(module, name) and re.search(rf"\b{name}\b", manual))
        ] == []


def test_the_shipped_example_is_what_its_script_composes():
    assert compose() == EXAMPLE.read_bytes()
