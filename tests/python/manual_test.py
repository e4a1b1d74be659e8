"""The notebooks and docs/python.md print what they show."""

import doctest
import json
from pathlib import Path

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output


@pytest.mark.parametrize("name", ["own-storage", "regular-approximation"])
def test_a_notebook_runs(name, monkeypatch, tmp_path):
    path = Path(f"examples/notebooks/{name}.ipynb").resolve()
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.chdir(path.parent)
    shell = InteractiveShell.instance()
    drawn = 0
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] != "code":
            continue
        with capture_output(display=False):
            outcome = shell.run_cell("".join(cell["source"]))
        outcome.raise_error()
        shown = {} if outcome.result is None else shell.display_formatter.format(outcome.result)[0]
        saved = cell["outputs"][0]["data"] if cell["outputs"] else {}
        assert shown.keys() == saved.keys()
        assert shown.get("text/plain") == saved.get("text/plain")
        drawn += "<svg" in shown.get("text/html", "")
    assert drawn >= 2


def test_the_manual():
    text = Path("docs/python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 10 and outcome.failed == 0
