"""The speed targets: each section measures one, and returns Markdown."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from statistics import geometric_mean

from measure import Result
from programs import Programs, System

SMALL_PRIME, LARGE_PRIME = 32003, 1073741827
TINY_PRIMES = (2, 3)
# We may take so many times as long as msolve, where it takes more than so many seconds.
MSOLVE_FACTOR, MSOLVE_SECONDS = 1.25, 0.1
CORPUS = Path(__file__).parent.parent / "tests" / "data" / "corpus"


def table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [heading, ["---"] + ["---:"] * (len(heading) - 1), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def ratio(above: Result, below: Result) -> str:
    """A bound where one of the two was stopped."""
    if above.fault or below.fault or (above.stopped and below.stopped):
        return ""
    bound = "> " if above.stopped else "< " if below.stopped else ""
    value = above.seconds / below.seconds
    return f"{bound}{value:.{0 if value >= 100 else 1 if value >= 10 else 2}f}"


def within(ours: Result, seconds: float) -> bool:
    return ours.finished and ours.seconds <= seconds


def target(claim: str, outcomes: dict[str, bool]) -> str:
    misses = ", ".join(name for name, met in outcomes.items() if not met)
    outcome = f"missed on {misses}" if misses else "met" if outcomes else "not measured"
    return f"\nTarget: {claim}: **{outcome}**.\n"


def field(p: int) -> str:
    return f"F_{p}" if p else "Q"


def singular(programs: Programs, systems: list[System]) -> str:
    if not programs.singular_path:
        return "Singular is not installed.\n"
    rows = [[system.name] for system in systems]
    heading, targets = ["system"], ""
    for p in (SMALL_PRIME, 0):
        heading += [f"{field(p)}: s", "1 thread", "Singular", "gain"]
        faster, gains = {}, []
        for system, row in zip(systems, rows, strict=True):
            ours, alone = programs.slice(system, p), programs.slice(system, p, threads=1)
            theirs = programs.singular(system, p)
            row += [ours.time(), alone.time(), theirs.time(), ratio(theirs, ours)]
            if not theirs.fault:
                faster[system.name] = within(ours, theirs.seconds)
                # Either program counts at its limit where it was stopped.
                gains.append(theirs.seconds / (ours.seconds if ours.finished else programs.limit))
        mean = f", by {geometric_mean(gains):.1f} times in the geometric mean" if gains else ""
        targets += target(f"ahead of Singular over {field(p)}{mean}", faster)
    return table(heading, rows) + targets


def msolve(programs: Programs, systems: list[System]) -> str:
    if not programs.msolve_path:
        return "msolve is not installed.\n"
    finite = [system for system in systems if system.is_finite]
    rows = [[system.name] for system in finite]
    heading, targets = ["system"], ""
    for p in (LARGE_PRIME, 0):
        heading += [f"{field(p)}: s", "MiB", "msolve", "MiB", "ratio"]
        close = {}
        for system, row in zip(finite, rows, strict=True):
            ours, theirs = programs.slice(system, p), programs.msolve(system, p)
            row += [ours.time(), ours.memory(), theirs.time(), theirs.memory(), ratio(ours, theirs)]
            if theirs.seconds > MSOLVE_SECONDS and not theirs.fault:
                close[system.name] = within(ours, MSOLVE_FACTOR * theirs.seconds)
        targets += target(f"within {MSOLVE_FACTOR} times msolve's time over {field(p)}", close)
    return table(heading, rows) + targets


def verdicts(programs: Programs, systems: list[System]) -> str:
    heading = ["system", f"at {SMALL_PRIME}: s", "MiB"]
    heading += [column for p in TINY_PRIMES for column in (f"at {p}: verdict", "all")]
    rows, ratios = [], []
    for system in systems:
        usual = programs.diagnose(system, SMALL_PRIME)
        row = [system.name, usual.time(), usual.memory()]
        for p in TINY_PRIMES:
            verdict, whole = programs.verdict(system, p), programs.diagnose(system, p)
            row += [verdict.time(), whole.time()]
            ratios.append((whole.seconds if whole.finished else programs.limit) / usual.seconds)
        rows.append([*row, programs.first_bad_prime(system).time()])
    mean = geometric_mean(ratios)
    claim = f"all within 3 times the time at {SMALL_PRIME}, in the geometric mean ({mean:.1f})"
    return table([*heading, "first bad prime"], rows) + target(claim, {"the mean": mean <= 3})


def growth(programs: Programs, systems: list[System]) -> str:
    names = [f"katsura-{n}" for n in range(7, 11)]
    runs = {s.name: programs.slice(s, LARGE_PRIME) for s in systems if s.name in names}
    steps = {b: (runs[b], runs[a]) for a, b in pairwise(names) if a in runs and b in runs}
    rows = [[n, run.time(), ratio(*steps[n]) if n in steps else ""] for n, run in runs.items()]
    gentle = {n: old.finished and within(new, 6 * old.seconds) for n, (new, old) in steps.items()}
    text = table([f"over {field(LARGE_PRIME)}", "s", "ratio to the last"], rows)
    return text + target("each step costs at most 6 times the time", gentle)


def threads(programs: Programs, systems: list[System]) -> str:
    rows, gains = [], {}
    for system in (system for system in systems if system.name == "katsura-9"):
        for p in (LARGE_PRIME, 0):
            one, two = (programs.slice(system, p, threads=count) for count in (1, 2))
            rows.append([field(p), one.time(), two.time(), ratio(one, two)])
            gains[field(p)] = not one.fault and within(two, one.seconds / 1.6)
    text = table(["katsura-9", "1 thread s", "2 threads s", "gain"], rows)
    return text + target("two cores 1.6 times as fast as one", gains)


def scan(programs: Programs, _: list[System]) -> str:
    system = System(CORPUS / "elliptic-5077.ms")
    run = programs.chowder(system, ["primes", "--range", "2..100000"])
    text = table(
        ["primes --range 2..100000", "s", "MiB"], [[system.name, run.time(), run.memory()]]
    )
    return text + target("within 5 s", {system.name: within(run, 5)})
