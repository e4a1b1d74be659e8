"""Runs `check` in a program with a fault."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from probing.tree import Copy, Unusable

# A fault may eat memory where no budget looks.
CAPPED = ["prlimit", f"--as={6 << 30}"]


class Endless(Exception):
    """The check came to no verdict in the time or the memory that it had. That refutes nothing."""


@dataclass(frozen=True)
class Trial:
    copy: Copy
    program: Path
    seed: int
    jobs: int
    timeout: float

    def refutation(self, claim: str, count: int) -> str | None:
        """Says how the claim fails, if it does so with the fault and not without it."""
        check = ["check", claim, "--json", "--seed", str(self.seed), "--timeout", "20"]
        cases = ["--cases", str(count), "--jobs", str(self.jobs)]
        try:
            done = subprocess.run([*CAPPED, str(self.program), *check, *cases], capture_output=True,
                                  text=True, errors="replace", timeout=self.timeout, check=False)
        except subprocess.TimeoutExpired as error:
            raise Endless(f"{claim} did not end") from error
        if done.returncode == 1:
            case = json.loads(done.stdout)["case"]
            cases, how = ["--case", str(case)], f"case {case}"
        elif done.returncode < 0:
            how = f"a crash with signal {-done.returncode}"
        elif done.stdout:
            return None
        else:
            raise Endless(f"{claim} gave no verdict: {done.stderr.strip()}")
        control = subprocess.run([str(self.copy.sound), *check, *cases], capture_output=True,
                                 check=False)
        if control.returncode not in (0, 3):
            raise Unusable(f"{claim} fails without the fault too ({how})")
        return f"{claim}, {how}"
