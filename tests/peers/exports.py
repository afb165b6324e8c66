#!/usr/bin/env python3
"""Run the exported decomposition of each corpus system in Singular, Macaulay2 and Sage.

Each export runs unchanged, followed by lines that print what the other system finds: the dimension
and degree of each ideal, and the degree of q and the number of numerators of each slice.
Exported inequations and projective spaces are run too, and held against known ideals, and with
--msolve that program must find the known roots of exports modulo p.
The exit status is 1 if anything differs.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

CORPUS = Path(__file__).resolve().parent.parent / "data" / "corpus"


@dataclass(frozen=True)
class Peer:
    command: list[str]
    ending: str
    # These print `found` and two numbers each, for the part of dimension {k}.
    of_ideal: str
    of_slice: str
    # These print `found`, and 1 if J is the ideal of {generators}, or the dimension of X.
    is_ideal: str
    of_scheme: str
    last: str = ""


PEERS = {
    "singular": Peer(
        ["Singular", "-q", "--no-rc"],
        "sing",
        'print("found " + string(dim(std(V{k}))) + " " + string(mult(std(V{k}))));',
        'setring S; print("found " + string(nrows(coeffs(q{k}, T)) - 1) + " "'
        " + string(size(numerators{k}))); setring R;",
        'ideal K = {generators}; print("found " + string(size(reduce(J, std(K)))'
        " + size(reduce(K, std(J))) == 0));",
        'print("found " + string(dim(std(J)) - 1));',
        "quit;",
    ),
    "macaulay2": Peer(
        ["M2", "--script"],
        "m2",
        'print("found " | dim V{k} | " " | degree V{k});',
        'print("found " | degree(T, q{k}) | " " | #numerators{k});',
        'print("found " | if J == promote(ideal({generators}), R) then 1 else 0);',
        'print("found " | dim X);',
    ),
    "sage": Peer(
        ["sage"],
        "sage",
        "from sage.libs.singular.function import singular_function\n"
        'degree = singular_function("mult")(V{k}.groebner_basis().ideal())\n'
        'print("found", V{k}.dimension(), degree)',
        'print("found", q{k}.degree(T), len(numerators{k}))',
        'print("found", int(J == R.ideal([{generators}])))',
        'print("found", X.dimension())',
    ),
}

# A system with inequations, the ideal of its closure, and its dimension if it is projective.
QUESTIONS = [
    ("x*y*z = 0, x != 0", "y*z", None),
    ("i*j*n = 0, i^2*n = 0, i != 0, 6 != 0", "n", None),
    ("x*y*z*(x - y) = 0, x != 0, x - y != 0, z != 0", "y", None),
    ("x*y = 0, 0 != 0", "1", None),
    ("R = ZZ/7[x,y]; J = saturate(ideal(x*y), x + 7*y)", "y", None),
    ("R = ZZ/7[x,y]; J = saturate(ideal(x*y), 7*x)", "1", None),
    ("R = ZZ/2305843009213693951[x,y]; J = saturate(ideal(2*x*y), 3*x)", "y", None),
    ("R = QQ[x,y,z]; X = Proj(R/saturate(ideal(x*y*z - y^3), y))", "x*z - y^2", 1),
    ("R = ZZ/5[x,y,z]; X = Proj(R/saturate(ideal(x*y, x*z), x))", "y, z", 0),
]

# A characteristic, an equation of degree 1 modulo it, and the root.
ROOTS = [(32003, "x - 10^23", 10**23), (7, "7*x^2 + x - 1", 1), (2**31 - 1, "x + 2^70", -(2**70))]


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
    run_script(peer, lines, wanted, folder, seconds)


def compare_question(binary: str, k: int, name: str, folder: Path, seconds: float) -> None:
    peer, (system, generators, dimension) = PEERS[name], QUESTIONS[k]
    lines = [output([binary, "show", "-e", system, "--format", name], seconds)]
    lines.append(peer.is_ideal.format(generators=generators))
    wanted = ["found 1"]
    if dimension is not None:
        lines.append(peer.of_scheme)
        wanted.append(f"found {dimension}")
    run_script(peer, lines, wanted, folder, seconds)


def compare_root(binary: str, k: int, msolve: str, folder: Path, seconds: float) -> None:
    p, equation, root = ROOTS[k]
    file = folder / "export.ms"
    show = [binary, "show", "-e", f"x\n{p}\n{equation}", "--format", "msolve"]
    file.write_text(output(show, seconds))
    basis = output([msolve, "-g", "2", "-f", str(file)], seconds)
    if f"[1*x^1+{-root % p}]" not in basis:
        raise RuntimeError(f"the basis is {basis[-100:].strip()}")


def run_script(
    peer: Peer, lines: list[str], wanted: list[str], folder: Path, seconds: float
) -> None:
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
    parser.add_argument("--msolve", metavar="PROGRAM", help="also check exports to this msolve")
    parser.add_argument("--limit", type=float, default=120, metavar="S", help="for one command")
    options = parser.parse_args()
    for program in [options.binary, *(PEERS[name].command[0] for name in options.peers)]:
        if not shutil.which(program):
            parser.error(f"{program} is not installed")
    checks: list[tuple[str, Callable[[Path, float], None]]] = []
    for name in options.peers:
        for arguments in runs(options.systems, options.modular):
            title = " ".join([Path(arguments[0]).stem, *arguments[1:]])
            decompose = [options.binary, "decompose", "--slice", *arguments]
            checks.append((f"{title} in {name}", partial(compare, decompose, name)))
        for k, (system, *_) in enumerate(QUESTIONS):
            checks.append(
                (f"{system} in {name}", partial(compare_question, options.binary, k, name))
            )
    for k, (_, equation, _) in enumerate(ROOTS if options.msolve else []):
        check = partial(compare_root, options.binary, k, options.msolve)
        checks.append((f"{equation} in msolve", check))
    passed = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for title, compared in checks:
            try:
                compared(Path(folder), options.limit)
                passed += 1
            except RuntimeError as error:
                print(f"{title}: {error}", flush=True)
                failed += 1
    print(f"{passed} passed, {failed} failed")
    return failed > 0 or passed == 0


if __name__ == "__main__":
    sys.exit(main())
