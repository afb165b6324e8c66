#!/usr/bin/env python3
"""Print random ideals with Macaulay2 and Singular, and check that chowder reads them back.

Each ideal is printed in every form that the system has, at one of several widths, and is read with
--vars. It is then read without, where chowder may refuse it but must not read anything else.
The exit status is 1 if a text is misread, or is refused although its variables are given.
"""

import argparse
import json
import math
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

Polynomial = dict[tuple[int, ...], Fraction]
# A polynomial as its terms: the powers by name, and the coefficient.
Terms = set[tuple[frozenset[tuple[str, int]], int]]

WIDTHS = [30, 40, 57, 79, 80, 120, 200]
SEPARATOR = "====="
# Each ring as Macaulay2 and as Singular spell its variables.
RINGS = [
    ("x y", "x y"),
    ("x y z w", "x y z w"),
    ("a b c d e f", "a b c d e f"),
    ("x_0 x_1 x_2", "x(0) x(1) x(2)"),
    ("x_1 x_2 x_10 x_12 t", "x(1) x(2) x(10) x(12) t"),
    ("p_(1,1) p_(1,2) p_(2,10) q", "p(1)(1) p(1)(2) p(2)(10) q"),
    ("x1 x2 x3", "x1 x2 x3"),
    ("alpha beta e1 mu", "alpha beta e1 mu"),
]
MACAULAY2_FORMS = [
    "I",
    "I_*",
    "gens I",
    "transpose gens I",
    "toString I",
    "toString gens I",
    "toExternalString I",
    "netList I_*",
    "print I",
]
SINGULAR_FORMS = ["I;", "ideal(I);", "print(I);", "string(I);", "matrix(I);", "L;"]
# The texts that are refused even where the variables are known.
EXCUSES = ["may part two entries, or cut one", "may be the bar of a fraction", "table is wrapped"]


@dataclass(frozen=True)
class Ideal:
    ring: tuple[str, str]
    width: int
    generators: list[Polynomial]


@dataclass(frozen=True)
class Paste:
    title: str
    text: str
    variables: list[str]
    generators: list[Polynomial]


def random_ideal(rng: random.Random) -> Ideal:
    ring = rng.choice(RINGS)
    digits, has_fractions = rng.choice([1, 1, 2, 5, 25, 90]), rng.random() < 0.4

    def coefficient() -> Fraction:
        size = rng.choice([1, rng.randint(1, 10**digits)])
        divisor = rng.choice([1, rng.randint(1, 10**digits)]) if has_fractions else 1
        return Fraction(rng.choice([-1, 1]) * size, divisor)

    def monomial() -> tuple[int, ...]:
        return tuple(rng.choice([0, 0, 0, 1, 1, 2, 3, 12]) for _ in ring[0].split())

    def polynomial() -> Polynomial:
        while True:
            terms = {monomial(): coefficient() for _ in range(rng.choice([1, 2, 3, 6, 15]))}
            if any(map(any, terms)):
                return terms

    return Ideal(ring, rng.choice(WIDTHS), [polynomial() for _ in range(rng.randint(1, 5))])


def source(ideal: Ideal, names: list[str], number: Callable[[Fraction], str]) -> str:
    def term(exponents: tuple[int, ...], coefficient: Fraction) -> str:
        powers = [f"({name})^{e}" for name, e in zip(names, exponents, strict=True)]
        return "*".join([number(coefficient), *powers])

    return ",".join("+".join(term(*item) for item in f.items()) for f in ideal.generators)


def run(command: list[str], script: str) -> list[str]:
    """What a system prints between the separators."""
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    if done.stderr or "   ? " in done.stdout:
        raise RuntimeError(f"{command[0]} failed: {(done.stderr or done.stdout)[:500]}")
    return re.split(f"^{SEPARATOR}\n", done.stdout, flags=re.MULTILINE)[1:]


def macaulay2(ideals: list[Ideal]) -> Iterator[Paste]:
    lines = []
    for ideal in ideals:
        names = ideal.ring[0].split()
        stems = sorted({name.split("_")[0] for name in names})
        lines += [f"{stem} = symbol {stem};" for stem in stems]
        lines += [f"R = QQ[{','.join(names)}]; printWidth = {ideal.width};"]
        lines += [f"I = ideal({source(ideal, names, lambda c: f'({c})')});"]
        for form in MACAULAY2_FORMS:
            lines += [f'print "{SEPARATOR}"', form]
    script = "\n".join([*lines, f'print "{SEPARATOR}"', ""])
    outputs = iter(run(["M2", "--silent", "--no-readline", "-q"], script))
    for k, ideal in enumerate(ideals):
        for form in MACAULAY2_FORMS:
            _, typed, printed, *_ = re.split(r"^i\d+ : (.*)\n", next(outputs), flags=re.MULTILINE)
            assert typed == form
            title, names = f"Macaulay2 {k}: {form}", ideal.ring[0].split()
            yield Paste(title, printed, names, ideal.generators)
            trimmed = "\n".join(line.rstrip() for line in printed.splitlines())
            session = f"i1 : R = QQ[{','.join(names)}];\n\ni2 : {form}\n{trimmed}"
            # A script's p_(1,2) is called p_1_2.
            names = [plain_name(name) for name in names]
            yield Paste(f"{title}, in a session", session, names, ideal.generators)


def singular(ideals: list[Ideal]) -> Iterator[Paste]:
    lines = []
    for k, ideal in enumerate(ideals):
        names = ideal.ring[1].split()
        generators = source(ideal, names, lambda c: f"(number({c.numerator})/{c.denominator})")
        lines += [f"ring r = 0,({','.join(names)}),dp;", "short = 0;" * (k % 3 == 0)]
        lines += [f"ideal I = {generators}; list L = I[1..ncols(I)];"]
        lines += [f'"{SEPARATOR}"; {form}' for form in SINGULAR_FORMS] + ["kill r;"]
    outputs = iter(run(["Singular", "-q", "--no-rc"], "\n".join([*lines, ""])))
    for k, ideal in enumerate(ideals):
        for form in SINGULAR_FORMS:
            # Singular leaves it to the terminal to wrap a line.
            printed = re.sub(f"(.{{{ideal.width}}})(?=.)", "\\1\n", next(outputs))
            title, names = f"Singular {k}: {form}", ideal.ring[1].split()
            if printed.startswith(("_", "[")):
                yield Paste(title, printed, names, ideal.generators)
            session = f"> ring r = 0,({','.join(names)}),dp;\n> {form}\n{printed}"
            yield Paste(f"{title}, in a session", session, names, ideal.generators)


def plain_name(name: str) -> str:
    return "_".join(re.findall("[A-Za-z0-9]+", name))


def terms(names: list[str], items: list[tuple[tuple[int, ...], int]]) -> Terms:
    def powers(exponents: tuple[int, ...]) -> frozenset[tuple[str, int]]:
        return frozenset((plain_name(v), e) for v, e in zip(names, exponents, strict=True) if e)

    return {(powers(exponents), coefficient) for exponents, coefficient in items}


def cleared(names: list[str], f: Polynomial) -> Terms:
    multiplier = math.lcm(*(c.denominator for c in f.values()))
    return terms(names, [(exponents, int(c * multiplier)) for exponents, c in f.items()])


def is_variable(f: Polynomial) -> bool:
    return [(sum(exponents), c) for exponents, c in f.items()] == [(1, Fraction(1))]


def outcome(binary: str, paste: Paste, flags: list[str]) -> tuple[str, str]:
    """Whether a paste is read, refused or misread, and the message."""
    command = [binary, "show", "-", "--json", *flags]
    done = subprocess.run(command, input=paste.text, capture_output=True, text=True, timeout=60)
    if done.returncode:
        return "refused" if done.returncode == 2 else "crashed", done.stderr
    answer = json.loads(done.stdout)
    found = [
        terms(answer["variables"], [(tuple(exponents), int(c)) for c, exponents in f])
        for f in answer["polynomials"]
    ]
    wanted = [cleared(paste.variables, f) for f in paste.generators]
    return "read" if found == wanted else "misread", done.stdout[:300]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the chowder to check")
    parser.add_argument("--count", type=int, default=200, help="the number of ideals")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    for program in [options.binary, "M2", "Singular"]:
        if not shutil.which(program):
            parser.error(f"{program} is not installed")
    rng = random.Random(options.seed)
    ideals = [random_ideal(rng) for _ in range(options.count)]
    counts: Counter[tuple[str, str]] = Counter()
    failed = 0
    for paste in [*macaulay2(ideals), *singular(ideals)]:
        ways = {"with --vars": ["--vars", ",".join(paste.variables)], "without": []}
        for way, flags in ways.items():
            result, message = outcome(options.binary, paste, flags)
            counts[way, result] += 1
            is_excused = not flags or any(words in message for words in EXCUSES)
            # In a session, a list of nothing but variables is passed over.
            is_excused |= "holds no ideal" in message and all(map(is_variable, paste.generators))
            if result != "read" and not (result == "refused" and is_excused):
                print(f"{paste.title}, {way}: {result}\n{paste.text}\n{message}\n", flush=True)
                failed += 1
    for (way, result), count in sorted(counts.items()):
        print(f"{way}: {count} {result}")
    print(f"{failed} failed")
    return failed > 0 or not counts


if __name__ == "__main__":
    sys.exit(main())
