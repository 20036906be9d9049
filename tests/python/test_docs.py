"""The programs in the docs of this release and the last."""

import os
import re
import subprocess
from pathlib import Path

import pytest

import labelprop

ROOT = Path(__file__).parents[2]
BIN = os.environ.get("LABELPROP_BIN_DIR")
PAGES = [ROOT / "README.md", ROOT / "tests/released/programs.md", *sorted(ROOT.glob("docs/*/*.md"))]


def programs_in(language):
    """Each with what it prints, if a block of text right below it says so."""
    pattern = rf"```{language}\n(.*?)```\n(?:\n```text\n(.*?)```)?"
    found = [each for page in PAGES for each in re.findall(pattern, page.read_text("utf-8"), re.S)]
    assert found
    return dict(found)


PROGRAMS = programs_in("python")
SCRIPTS = {script: output for script, output in programs_in("sh").items() if output}


@pytest.fixture(autouse=True)
def unpatched():
    yield
    labelprop.unpatch_igraph()


@pytest.mark.parametrize("program", PROGRAMS, ids=len)
def test_each_recipe_runs_by_itself_and_prints_what_its_page_says(program, request, capsys):
    exec(program, {"adata": request.getfixturevalue("adata")} if "adata" in program else {})
    assert capsys.readouterr().out == PROGRAMS[program] or not PROGRAMS[program]


@pytest.mark.skipif(not BIN, reason="LABELPROP_BIN_DIR is not set")
@pytest.mark.parametrize("script", SCRIPTS, ids=len)
def test_each_command_prints_what_its_page_says(script, tmp_path):
    path = {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    printed = subprocess.check_output(
        ["sh", "-ec", script], cwd=tmp_path, env=os.environ | path, text=True
    )
    assert printed == SCRIPTS[script]
