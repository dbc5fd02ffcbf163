"""Runs programs and reads their cost."""

import os
import resource
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
PROJECT = BENCHES.parent
SHARED = PROJECT.parent / "shared"
WORK = BENCHES / "target" / "work"


def run(*command: str | Path, cwd: Path = BENCHES, env: Mapping[str, str] = {}) -> str:
    """What a command prints. Its failure ends the benchmark."""
    done = subprocess.run(command, cwd=cwd, env={**os.environ, **env}, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr[-4000:]}")
    return done.stdout


def cpu_seconds(*command: str | Path, cwd: Path = BENCHES, env: Mapping[str, str] = {}) -> float:
    """The user and system time of a command and all that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(*command, cwd=cwd, env=env)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def release(package: str, program: str, env: Mapping[str, str] = {}, profile: str = "release") -> Path:
    """Builds a program of this workspace."""
    run("cargo", "build", "--profile", profile, "-p", package, "--bin", program, env=env)
    return BENCHES / "target" / profile / program


def folder(name: str) -> Path:
    """A folder for work files."""
    (WORK / name).mkdir(parents=True, exist_ok=True)
    return WORK / name
