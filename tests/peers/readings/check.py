#!/usr/bin/env python3
"""Hold what chowder reads in scripts against what Singular, Macaulay2, gp, SymPy and Sage compute.

Refusing a script is allowed, and reading another system is not. The exit status is 1 if a reading
differs, and 2 if a program is missing or rejects a script.
"""

import argparse
import itertools
import sys
import tempfile
import textwrap
from collections import Counter
from pathlib import Path

from comparing import described, difference
from composing import Script, scripts
from reading import Crashed, Refused, read
from truths import PROGRAMS, Rejected, Truth, truths

FRAGMENTS = Path(__file__).resolve().parent / "fragments"


def report(title: str, **parts: str) -> None:
    print(f"--- {title}")
    for label, text in parts.items():
        print(f"  {label}:\n{textwrap.indent(text.rstrip(), '    ')}")


def judge(binary: str, path: Path, script: Script, objects: list[Truth], show_refused: bool) -> str:
    """Whether the script is read alike, is refused or differs."""
    path.write_text(script.text, encoding="utf-8")
    try:
        reading = read(binary, path)
    except Refused as refusal:
        if show_refused:
            message = str(refusal).replace(str(path), path.name)
            report(f"{path.name} is refused ({script.origin})", script=script.text, chowder=message)
        return "refused"
    except Crashed as crash:
        report(
            f"{path.name} differs: crash ({script.origin})", script=script.text, chowder=str(crash)
        )
        return "differ"
    differences = [difference(reading, truth) for truth in objects]
    if None in differences:
        return "alike"
    report(
        f"{path.name} differs: {differences[0]} ({script.origin})",
        script=script.text,
        chowder=str(reading),
        truth=described(objects[0]),
    )
    return "differ"


def check(name: str, args: argparse.Namespace, folder: Path) -> Counter[str]:
    program = PROGRAMS[name]
    cases = list(itertools.islice(scripts(FRAGMENTS / f"{name}.txt", args.seed), args.count))
    known = truths(program, cases, (args.cache or folder) / name)
    counts: Counter[str] = Counter()
    for number, (script, objects) in enumerate(zip(cases, known, strict=True), 1):
        path = folder / f"{number}.{program.ending}"
        verdict = judge(args.binary, path, script, objects, args.show_refused)
        counts[verdict] += 1
        if script.origin == "plain":
            counts.update(["plain", f"plain {verdict}"])
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--program", choices=PROGRAMS, action="append", help="default: all")
    parser.add_argument("--count", type=int, default=200, help="scripts for each program")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the programs' answers")
    parser.add_argument("--show-refused", action="store_true")
    args = parser.parse_args()
    status, summary = 0, []
    with tempfile.TemporaryDirectory() as folder:
        for name in args.program or PROGRAMS:
            try:
                counts = check(name, args, Path(folder))
            except Rejected as error:
                print(error)
                summary.append(f"{name}: FAILED, as the program gave no answer for some script")
                status = 2
                continue
            summary.append(
                f"{name}: {args.count} scripts: {counts['alike']} read alike, "
                f"{counts['refused']} refused, {counts['differ']} differ "
                f"({counts['plain alike']} of the {counts['plain']} plain ones read alike)"
            )
            status = max(status, int(counts["differ"] > 0))
    print("\n".join(summary))
    return status


if __name__ == "__main__":
    sys.exit(main())
