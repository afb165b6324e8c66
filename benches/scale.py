"""How time and memory grow when one dimension of the job is made ten times as large."""

import random
from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement
from pathlib import Path

from measure import Result
from programs import Programs, System
from sections import SMALL_PRIME, ratio, table


def quadrics(digits: int) -> list[str]:
    """Three dense quadrics in x, y and z, which meet in eight points."""
    draw = random.Random(1)
    monomials = ["*".join(pair) for pair in combinations_with_replacement("1xyz", 2)]

    def coefficient() -> int:
        return draw.randrange(10 ** (digits - 1), 10**digits)

    return ["+".join(f"{coefficient()}*{monomial}" for monomial in monomials) for _ in range(3)]


def redundant(count: int) -> list[str]:
    """The quadrics, and then equations that follow from them."""
    f, g, h = quadrics(1)
    return [f, g, h] + [f"(x+{i})*({f})+y*({g})-{i}*({h})" for i in range(count - 3)]


def chain(count: int) -> list[str]:
    """Two points in `count` variables."""
    return ["x0^2-2"] + [f"x{i}-x{i - 1}-{i}" for i in range(1, count)]


def long_equations(megabytes: int) -> Iterator[str]:
    draw = random.Random(1)

    def term() -> str:
        powers = "*".join(f"{name}^{draw.randrange(10, 100)}" for name in "xyz")
        return f"{draw.randrange(10**8, 10**9)}*{powers}"

    # A term and its sign take 25 bytes.
    return ("+".join(term() for _ in range(1000)) for _ in range(40 * megabytes))


def written(folder: Path, name: str, equations: Iterable[str], variables: str = "x,y,z") -> Path:
    path = folder / f"{name}.txt"
    with path.open("w") as file:
        file.write(f"{variables}\n0\n")
        file.writelines(f"{',' if index else ''}{f}\n" for index, f in enumerate(equations))
    return path


def jobs(programs: Programs, factor: int) -> Iterator[tuple[str, str, Result]]:
    """What is done, on what size, and at what cost."""
    folder = programs.stopwatch.scratch

    count = 50 * factor
    many = System(written(folder, f"equations-{count}", redundant(count)), {0: 8})
    yield "equations: diagnose", str(count), programs.diagnose(many, SMALL_PRIME)

    count = 5 * factor
    names = ",".join(f"x{i}" for i in range(count))
    wide = System(written(folder, f"variables-{count}", chain(count), names), {0: 2})
    calls = count * (count + 1) * (count + 6) // 2
    yield "variables: diagnose", f"{count} ({calls} calls)", programs.diagnose(wide, SMALL_PRIME)

    count = 30 * factor
    tall = System(written(folder, f"digits-{count}", quadrics(count)), {0: 8})
    yield "digits: diagnose", str(count), programs.diagnose(tall, SMALL_PRIME)
    yield "digits: decompose --slice over Q", str(count), programs.slice(tall, 0)

    saved = System(folder / f"trace-{factor}.ron")
    arguments = ["trace", "-p", str(SMALL_PRIME), "-o", str(saved.path)]
    recording = programs.chowder(many, arguments, check_degrees=False)
    size = f"{saved.path.stat().st_size // 1000} kB" if saved.path.exists() else ""
    yield "trace: record", size, recording
    yield "trace: load", size, programs.chowder(saved, ["show"])
    yield "trace: verify", size, programs.chowder(saved, ["replay", "--verify"])

    long = System(written(folder, f"megabytes-{factor}", long_equations(factor)))
    yield "input: show --json", f"{factor} MB", programs.chowder(long, ["show", "--json"])


def scale(programs: Programs, _: list[System]) -> str:
    rows = []
    for (job, size, usual), (_job, larger, large) in zip(
        jobs(programs, 1), jobs(programs, 10), strict=True
    ):
        figures = [size, usual.time(), usual.memory(), larger, large.time(), large.memory()]
        rows.append([job, *figures, ratio(large, usual)])
    return table(["what grows", "size", "s", "MiB", "ten times", "s", "MiB", "time ratio"], rows)
