#!/usr/bin/env python3
"""Measure chowder against Singular, msolve and PARI, and print Markdown tables.

Times are wall-clock seconds for the whole process, and memory is its peak resident size, which
cannot read lower than this script's own. The exit status is 1 if chowder gives a wrong degree.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from fnmatch import fnmatch
from pathlib import Path

import sections
from bases import bases
from measure import Stopwatch
from programs import Programs, benchmark_systems, find_msolve
from questions import questions
from reduction import reduction
from scale import scale

ROOT = Path(__file__).resolve().parent.parent
SECTIONS = {
    "singular": ("`decompose --slice` against Singular", sections.singular),
    "msolve": ("`decompose --slice` against msolve", sections.msolve),
    "verdicts": ("Verdicts, and small primes", sections.verdicts),
    "growth": ("Growth", sections.growth),
    "threads": ("Threads", sections.threads),
    "scan": ("Scan", sections.scan),
    "questions": ("Other questions", questions),
    "reduction": ("Bad reduction", reduction),
    "bases": ("Gröbner bases", bases),
    "scale": ("Scale", scale),
}


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--binary", type=Path, help="the chowder to measure (default: build the release)")
    add("--sections", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    add("--systems", nargs="+", default=["*"], metavar="PATTERN", help="such as 'katsura-*'")
    add("--threads", type=int, default=os.cpu_count() or 1, help="for chowder and msolve")
    add("--limit", type=float, default=120, metavar="S", help="stop chowder here (default: 120)")
    add("--peer-limit", type=float, default=60, metavar="S", help="stop a peer here (default: 60)")
    add("--repeats", type=int, default=3, help="take the best of so many short runs (default: 3)")
    add("--results", type=Path, metavar="FILE.json", help="save each result here as it comes")
    add("--reuse", choices=["peers", "all"], help="take these from --results where it has them")
    return parser


def release_build() -> Path:
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "chowder"


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.machine())


def main() -> int:
    options = parser().parse_args()
    systems = benchmark_systems()
    for pattern in options.systems:
        if not any(fnmatch(system.name, pattern) for system in systems):
            parser().error(f"no benchmark system matches {pattern}")
    if options.reuse and not options.results:
        parser().error("--reuse needs --results")
    if options.binary and not options.binary.is_file():
        parser().error(f"there is no file {options.binary}")
    systems = [s for s in systems if any(fnmatch(s.name, pattern) for pattern in options.systems)]
    binary = (options.binary or release_build()).resolve()

    print(f"{processor()}, {os.cpu_count()} cores, {options.threads} threads.\n")
    with tempfile.TemporaryDirectory() as scratch:
        stopwatch = Stopwatch(Path(scratch), options.repeats, options.results, options.reuse)
        limits = options.limit, options.peer_limit
        peers = shutil.which("Singular"), find_msolve()
        programs = Programs(stopwatch, binary, options.threads, *limits, *peers)
        for title, section in map(SECTIONS.__getitem__, options.sections):
            print(f"## {title}\n\n{section(programs, systems).rstrip()}\n", flush=True)
    if stopwatch.reused:
        print(f"{len(stopwatch.reused)} of these results come from an earlier run.")
    used = stopwatch.measured | stopwatch.reused
    return any(stopwatch.results[label].fault == "WRONG" for label in used)


if __name__ == "__main__":
    sys.exit(main())
