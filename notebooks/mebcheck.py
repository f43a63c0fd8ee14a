"""Runs the mebcheck program, for the notebooks beside this file."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any


def run(*words: str, **flags: object) -> dict[str, Any]:
    """Run one command and return its JSON answer.

    run("floor", n="1e6", l=[5, 10], p_min=0.2, p_max=0.5) runs
    mebcheck floor --n=1e6 --l=5,10 --p-min=0.2 --p-max=0.5 --json.
    A flag that is True takes no value. Bad input raises ValueError.
    """
    command = [*_program(), *words, "--json"]
    for name, value in flags.items():
        if isinstance(value, (list, tuple)):
            value = ",".join(map(str, value))
        command.append(f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}"))
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if not done.stdout:
        raise RuntimeError(done.stderr.strip())
    answer: dict[str, Any] = json.loads(done.stdout)
    if "error" in answer:
        raise ValueError(answer["error"])
    return answer


def _program() -> list[str]:
    """Return the installed program or, without one, Go's command to run this checkout."""
    installed = shutil.which("mebcheck")
    return [installed] if installed else ["go", "run", str(Path(__file__).resolve().parent.parent / "cmd" / "mebcheck")]
