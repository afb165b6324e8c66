#!/usr/bin/env python3
"""Run the exported decomposition of each corpus system in Singular, Macaulay2 and Sage.

Each export runs unchanged, followed by lines that print what the other system finds: the dimension
and degree of each ideal, and the degree of q and the number of numerators of each slice.
The exit status is 1 if any of these differs from what chowder prints.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

CORPUS = Path(__file__).resolve().parent.parent / "data" / "corpus"


@dataclass(frozen=True)
class Peer:
    command: list[str]
    ending: str
    # These print `found` and two numbers each, for the part of dimension {k}.
    of_ideal: str
    of_slice: str
    last: str = ""


PEERS = {
    "singular": Peer(
        ["Singular", "-q", "--no-rc"],
        "sing",
        'print("found " + string(dim(std(V{k}))) + " " + string(mult(std(V{k}))));',
        'setring S; print("found " + string(nrows(coeffs(q{k}, T)) - 1) + " "'
        " + string(size(numerators{k}))); setring R;",
        "quit;",
    ),
    "macaulay2": Peer(
        ["M2", "--script"],
        "m2",
        'print("found " | dim V{k} | " " | degree V{k});',
        'print("found " | degree(T, q{k}) | " " | #numerators{k});',
    ),
    "sage": Peer(
        ["sage"],
        "sage",
        "from sage.libs.singular.function import singular_function\n"
        'degree = singular_function("mult")(V{k}.groebner_basis().ideal())\n'
        'print("found", V{k}.dimension(), degree)',
        'print("found", q{k}.degree(T), len(numerators{k}))',
    ),
}


def output(command: list[str], seconds: float) -> str:
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=seconds
        )
    except subprocess.TimeoutExpired as error:
        raise RuntimeError(f"{command[0]} gave no answer in {seconds:.0f} s") from error
    # Singular reports an error with a question mark, and goes on.
    if done.returncode or "   ? " in done.stdout:
        raise RuntimeError(f"{command[0]} failed: {(done.stderr or done.stdout).strip()[-300:]}")
    return done.stdout


def compare(decompose: list[str], name: str, folder: Path, seconds: float) -> None:
    peer = PEERS[name]
    answer = json.loads(output([*decompose, "--json"], seconds))
    lines, wanted = [output([*decompose, "--format", name], seconds)], []
    for part in answer["components"]:
        k, degree = part["dimension"], part["degree"]
        lines += [peer.of_ideal.format(k=k), peer.of_slice.format(k=k)]
        wanted += [f"found {k} {degree}", f"found {degree} {len(answer['variables'])}"]
    script = folder / f"export.{peer.ending}"
    script.write_text("\n".join([*lines, peer.last, ""]))
    printed = output([*peer.command, str(script)], seconds).splitlines()
    found = [line for line in printed if line.startswith("found")]
    if found != wanted:
        raise RuntimeError(f"{found}, and not {wanted}")


def runs(pattern: str, modular: bool) -> Iterator[list[str]]:
    """Each system over Q, and on request modulo its least bad prime."""
    for system in sorted(CORPUS.glob(f"{pattern}.ms")):
        yield [str(system)]
        primes = json.loads(system.with_suffix(".json").read_text())["primes"]
        bad = [p for p, row in primes.items() if row["verdict"] == "bad"]
        if modular and bad:
            yield [str(system), "-p", min(bad, key=int)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the chowder to check")
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=["singular", "macaulay2"])
    parser.add_argument("--systems", default="*", metavar="PATTERN", help="such as 'cyclic-*'")
    parser.add_argument("--modular", action="store_true", help="also at each least bad prime")
    parser.add_argument("--limit", type=float, default=120, metavar="S", help="for one command")
    options = parser.parse_args()
    for program in [options.binary, *(PEERS[name].command[0] for name in options.peers)]:
        if not shutil.which(program):
            parser.error(f"{program} is not installed")
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for arguments in runs(options.systems, options.modular):
            decompose = [options.binary, "decompose", "--slice", *arguments]
            for name in options.peers:
                try:
                    compare(decompose, name, Path(folder), options.limit)
                    passed += 1
                except RuntimeError as error:
                    print(
                        Path(arguments[0]).stem, *arguments[1:], f"in {name}: {error}", flush=True
                    )
                    failed += 1
    print(f"{passed} passed, {failed} failed")
    return failed > 0 or passed == 0


if __name__ == "__main__":
    sys.exit(main())
