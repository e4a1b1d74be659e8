"""Runs `check` in a program with a fault."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from probing.tree import Copy, Unusable

# A fault may eat memory where no budget looks.
CAPPED = ["prlimit", f"--as={6 << 30}"]


def run(program: Path, words: list[str], seconds: float) -> subprocess.CompletedProcess[str] | None:
    try:
        return subprocess.run([*CAPPED, str(program), *words], capture_output=True, text=True,
                              errors="replace", timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return None


@dataclass(frozen=True)
class Trial:
    copy: Copy
    program: Path
    seed: int
    jobs: int
    timeout: float

    def refutation(self, claim: str, count: int) -> str | None:
        """Says how the claim fails with the fault: by a counterexample, a crash or no verdict.

        That counts only if the sound program passes, in a third of the time that was allowed.
        """
        check = ["check", claim, "--json", "--seed", str(self.seed), "--timeout", "20"]
        cases = ["--cases", str(count), "--jobs", str(self.jobs)]
        done = run(self.program, [*check, *cases], self.timeout)
        if done is None:
            how = f"no end within {self.timeout:g} s"
        elif done.returncode == 1:
            case = json.loads(done.stdout)["case"]
            cases, how = ["--case", str(case)], f"case {case}"
        elif done.returncode < 0:
            how = f"a crash with signal {-done.returncode}"
        elif done.stdout:
            return None
        else:
            how = f"no verdict: {done.stderr.strip()}"
        control = run(self.copy.sound, [*check, *cases], self.timeout / 3)
        if control is None or control.returncode not in (0, 3):
            raise Unusable(f"{claim} fails or is slow without the fault too ({how})")
        return f"{claim}, {how}"
