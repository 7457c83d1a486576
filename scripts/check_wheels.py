"""Ask pip whether each system that we claim gets a wheel of every dependency: `make test-platforms`.

It asks twice: for the tested versions, and for the newest, which a plain `pip install .` takes.
Nothing is installed. A pip from before 25.3 downloads every wheel to answer.
"""

import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parent.parent
PYTHONS = ("3.11", "3.12", "3.13", "3.14")


class System(NamedTuple):
    name: str
    sys_platform: str
    machine: str
    wheel_tags: tuple[str, ...]
    pythons: tuple[str, ...] = PYTHONS


def _linux(machine: str) -> tuple[str, ...]:
    return (f"manylinux2014_{machine}", *(f"manylinux_2_{minor}_{machine}" for minor in range(17, 29)))


SYSTEMS = (
    System("Windows", "win32", "AMD64", ("win_amd64",)),
    System("Apple silicon Mac", "darwin", "arm64", ("macosx_14_0_arm64",)),
    System("Intel Mac", "darwin", "x86_64", ("macosx_14_0_x86_64",), PYTHONS[:3]),  # its Numba has no 3.14
    System("ARM Linux", "linux", "aarch64", _linux("aarch64")),
    System("Intel Linux", "linux", "x86_64", _linux("x86_64")),
)


def applying_to(lines: Iterable[str], system: System, python: str) -> list[str]:
    """The requirements that hold there, without their markers, which pip would judge by this machine."""
    environment = {
        "sys_platform": system.sys_platform,
        "platform_machine": system.machine,
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    requirements = [Requirement(line) for line in lines if line.strip() and not line.startswith("#")]
    return [f"{r.name}{r.specifier}" for r in requirements if not r.marker or r.marker.evaluate(environment)]


def dependencies() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return [*project["dependencies"], *project["optional-dependencies"]["dask"], "distributed"]


def tested_versions() -> list[str]:
    return (ROOT / "constraints.txt").read_text("utf-8").splitlines()


def problem(system: System, python: str, constraints: list[str]) -> str:
    """What pip says if it finds no set of wheels, or else nothing."""
    with tempfile.TemporaryDirectory() as folder:
        pins = Path(folder, "constraints.txt")
        pins.write_text("\n".join(applying_to(constraints, system, python)), "utf-8")
        command = [sys.executable, "-m", "pip", "install", "--quiet", "--dry-run", "--only-binary", ":all:"]
        command += ["--target", folder, "--constraint", str(pins), "--python-version", python]
        command += [f"--platform={tag}" for tag in system.wheel_tags]
        command += applying_to(dependencies(), system, python)
        done = subprocess.run(command, capture_output=True, text=True)
    return done.stderr if done.returncode else ""


def main() -> int:
    failed = False
    for system in SYSTEMS:
        for python in system.pythons:
            for versions, constraints in (("tested", tested_versions()), ("newest", [])):
                said = problem(system, python, constraints)
                failed |= bool(said)
                print(f"{system.name}, Python {python}, {versions} versions: {said or 'wheels'}", flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main())
