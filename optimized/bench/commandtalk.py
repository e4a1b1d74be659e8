"""Loading the CommandTalk grammar and counting each sentence's parses, beside NLTK."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator

from answers import lines_are
from measure import Command, best_of
from rows import Rival, Row, faster, in_units
from setting import HERE, Setting

NLTK_UNITS = 8.5


def python_with_nltk() -> str | None:
    # Debian's python3-nltk belongs to the system's Python, which need not be this one.
    for python in filter(shutil.which, (sys.executable, "/usr/bin/python3")):
        if subprocess.run([python, "-c", "import nltk"], capture_output=True).returncode == 0:
            return python
    return None


def commandtalk(setting: Setting) -> Iterator[Row]:
    grammar = setting.data("commandtalk/commandtalk.cfg")
    text = setting.data("commandtalk/commandtalk_sentences.txt").read_text("latin-1")
    cases = re.findall(r"^(\d+) : (.*)$", text, re.MULTILINE)
    words = setting.write("commandtalk.txt", (sentence for _, sentence in cases))
    check = lines_are([count for count, _ in cases])
    count = setting.stomata("weight", grammar, "--semiring", "counting", words=words, check=check)

    python = None if setting.use_units else python_with_nltk()
    if python is None:
        ours, = best_of(setting.runs, count)
        rival = in_units("NLTK", NLTK_UNITS, setting.unit)
    else:
        peer = Command([python, HERE / "nltk_count.py", grammar], words, check)
        ours, theirs = best_of(setting.runs, count, peer)
        rival = Rival("NLTK", theirs.cpu)
    yield faster(f"CommandTalk, count the parses of {len(cases)} lines", ours.cpu, rival, 50)
