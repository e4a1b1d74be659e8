"""Runs the commands in the README and the docs, and compares their output with what is printed.

A block whose lines start with `$ ` holds commands and their output. In an `sh` block, the lines
that call the program are run, and a `text` block that follows holds their output. A line `…`
stands for any lines, and times are not compared. Commands with a placeholder in capitals are
patterns, and are not run.

Usage: commands.py PROGRAM SOURCE_FOLDER
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
CALL = re.compile(r"(scripts/run|stomata) ")
PLACEHOLDER = re.compile(r"\b[A-Z]{4,}\b|…")


def examples_in(page):
    """Yields each shell command with its expected output, which is None if none is shown."""
    blocks = BLOCK.findall(page.read_text(encoding="utf-8")) + [("", "")]
    for (kind, body), (next_kind, next_body) in zip(blocks, blocks[1:]):
        body = body.replace("\\\n", " ")
        if body.startswith("$ "):
            for part in re.split(r"^\$ ", body, flags=re.M)[1:]:
                yield tuple(part.split("\n", 1))
        elif kind == "sh" and not body.startswith("#!"):
            calls = [line for line in body.splitlines()
                     if CALL.match(line) and not PLACEHOLDER.search(line)]
            if calls and next_kind == "text":
                yield "\n".join(calls), next_body
            else:
                yield from ((call, None) for call in calls)


def comparable(text):
    return re.sub(r" +$", "", re.sub(r" +\d+\.\d+ s$", " TIME", text, flags=re.M), flags=re.M)


def matches(expected, actual):
    pattern = "".join(r"(?:.*\n)*" if line == "…" else re.escape(line) + "\n"
                      for line in comparable(expected).splitlines())
    return re.fullmatch(pattern, comparable(actual)) is not None


class Documentation(unittest.TestCase):
    def test_matching_can_fail(self):
        self.assertTrue(matches("a\n…\nd  0.10 s\n", "a\nb\nc\nd 12.00 s\n"))
        self.assertFalse(matches("a\n…\nd\n", "a\nb\n"))

    def test_commands_print_what_is_shown(self):
        compared = 0
        for page in [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]:
            # A page's commands share a folder, as a reader's would.
            with tempfile.TemporaryDirectory() as folder:
                (Path(folder) / "examples").symlink_to(SOURCE / "examples")
                (Path(folder) / "scripts").mkdir()
                (Path(folder) / "scripts/run").symlink_to(PROGRAM)
                for command, expected in examples_in(page):
                    compared += expected is not None
                    with self.subTest(page=page.name, command=command):
                        self.check(command, expected, folder)
        self.assertGreater(compared, 10)

    def check(self, command, expected, folder):
        path = f"{PROGRAM.parent}:/usr/bin:{os.environ['PATH']}"
        done = subprocess.run(["bash", "-c", command], cwd=folder, env={**os.environ, "PATH": path},
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
        self.assertIn(done.returncode, (0, 1), done.stderr)
        if expected is not None:
            self.assertTrue(matches(expected, done.stdout), "it printed\n" + done.stdout)

    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
            for target in re.findall(r"\]\((?!http)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")


if __name__ == "__main__":
    PROGRAM, SOURCE = (Path(argument).resolve() for argument in sys.argv[1:3])
    unittest.main(argv=sys.argv[:1])
