"""Time each command, as a whole process, on generated input of one and ten times a size.

python benchmarks/scaling.py [--match REGEX]     prints a Markdown table
python benchmarks/scaling.py --hook FILE         times `owlkit check FILE`
"""

import argparse
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import inputs

OWLKIT = shlex.split(os.environ.get("OWLKIT", "owlkit"))


class Shape(NamedTuple):
    generate: Callable[[int], Iterator[str]]
    size: int
    unit: str
    commands: list[str]  # IN.ttl is the input in Turtle, and so on; LAST is its last class


EVERYDAY = [
    "convert IN.ttl -o out.ofn",
    "convert IN.ofn -o out.rdf",
    "profile IN.ttl",
    "check IN.ttl",
    "reason IN.ttl",
    "diff IN.ofn IN.ttl",
]
SHAPES = {
    "anatomy": Shape(
        inputs.anatomy,
        3_000,
        "classes",
        [
            *EVERYDAY,
            "convert IN.rdf -o out.omn",
            "convert IN.omn -o out.owx",
            "convert IN.owx -o out.nt",
            "reason IN.ofn --format html",
            "explain IN.ofn 'LAST SubClassOf C0'",
            "query IN.ofn --subclasses 'partOf some C1'",
        ],
    ),
    "expressive": Shape(inputs.expressive, 1_000, "classes", ["reason IN.ofn"]),
    "data": Shape(
        inputs.data,
        3_000,
        "individuals",
        [
            "reason IN.nt",
            "reason IN.nt --closure -o out.nt",
            "query IN.nt --sparql 'ASK { ?x a <" + inputs.PREFIX + "C2> }'",
        ],
    ),
    "chain": Shape(
        inputs.deep_chain, 5_000, "levels", [*EVERYDAY, "explain IN.ofn 'LAST SubClassOf C0'"]
    ),
    "list": Shape(inputs.long_list, 10_000, "members", EVERYDAY),
    "literal": Shape(inputs.long_literal, 1_000_000, "characters", EVERYDAY),
}


def measure(arguments: list[str], folder: Path) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    began = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([*OWLKIT, *arguments], cwd=folder, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"owlkit {shlex.join(arguments)} exited with {process.returncode}")
    return time.perf_counter() - began, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def run(shape: Shape, size: int, commands: list[str]) -> list[tuple[float, float]]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "IN.ofn").write_text(inputs.document(shape.generate(size)), encoding="utf-8")
        for copy in set(re.findall(r"IN\.\w+", " ".join(commands))) - {"IN.ofn"}:
            measure(["convert", "IN.ofn", "-o", copy], folder)
        lines = [command.replace("LAST", f"C{size - 1}") for command in commands]
        return [measure(shlex.split(line), folder) for line in lines]


def print_table(pattern: str) -> None:
    print("| Input | Command | Once | Ten times | Growth in time |\n|---|---|--:|--:|--:|")
    for name, shape in SHAPES.items():
        commands = [line for line in shape.commands if re.search(pattern, f"{name} {line}")]
        small, large = (run(shape, shape.size * n, commands) if commands else [] for n in (1, 10))
        for command, one, ten in zip(commands, small, large, strict=True):
            cells = " | ".join(f"{seconds:.2f} s, {mb:.0f} MB" for seconds, mb in (one, ten))
            title = f"{name}, {shape.size:,} {shape.unit}"
            print(f"| {title} | `{command}` | {cells} | {ten[0] / one[0]:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--match", default="", help="a regular expression on 'input command'")
    parser.add_argument("--hook", metavar="FILE", help="the median of nine runs of `check`")
    options = parser.parse_args()
    if options.hook:
        runs = [measure(["check", options.hook], Path.cwd())[0] for _ in range(9)]
        print(f"check {options.hook}: {statistics.median(runs):.2f} s")
    else:
        print_table(options.match)


if __name__ == "__main__":
    main()
