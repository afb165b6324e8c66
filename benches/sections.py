"""The speed targets: each section measures one, and returns Markdown."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from statistics import geometric_mean

from measure import Result
from programs import Programs, System

SMALL_PRIME, LARGE_PRIME = 32003, 1073741827
# Below this a time is mostly start-up, and no target applies.
NOTICEABLE_SECONDS = 0.1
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
    text = ""
    for p in (SMALL_PRIME, 0):
        rows, faster, gains, gains_alone = [], {}, [], []
        for system in systems:
            ours, alone = programs.slice(system, p), programs.slice(system, p, threads=1)
            theirs = programs.singular(system, p)
            figures = [ours.time(), alone.time(), ours.memory(), theirs.time(), theirs.memory()]
            rows.append([system.name, *figures, ratio(theirs, ours), ratio(theirs, alone)])
            if theirs.finished:
                faster[system.name] = within(ours, theirs.seconds)
                # A run of ours that fails counts as one that took the whole limit.
                cost = [run.seconds if run.finished else programs.limit for run in (ours, alone)]
                gains.append(theirs.seconds / cost[0])
                gains_alone.append(theirs.seconds / cost[1])
        heading = ["chowder s", "1 thread s", "MiB", "Singular s", "MiB", "gain", "on 1 thread"]
        text += table([f"over {field(p)}", *heading], rows)
        text += target("faster than Singular wherever it finishes", faster)
        if gains:
            mean, mean_alone = geometric_mean(gains), geometric_mean(gains_alone)
            claim = f"a geometric mean gain of 10 there (it is {mean:.1f}; {mean_alone:.1f} alone)"
            text += target(claim, {field(p): mean >= 10})
        text += "\n"
    return text


def msolve(programs: Programs, systems: list[System]) -> str:
    if not programs.msolve_path:
        return "msolve is not installed.\n"
    text = ""
    for p in (LARGE_PRIME, 0):
        rows, close = [], {}
        for system in (system for system in systems if system.is_finite):
            ours, theirs = programs.slice(system, p), programs.msolve(system, p)
            figures = [ours.time(), ours.memory(), theirs.time(), theirs.memory()]
            rows.append([system.name, *figures, ratio(ours, theirs)])
            if theirs.finished and theirs.seconds > NOTICEABLE_SECONDS:
                close[system.name] = within(ours, 10 * theirs.seconds)
        heading = [f"over {field(p)}", "chowder s", "MiB", "msolve s", "MiB", "ours / theirs"]
        text += table(heading, rows)
        text += target("within 10 times msolve's time where that is over 0.1 s", close) + "\n"
    return text


def reach(programs: Programs, systems: list[System]) -> str:
    results = {system.name: programs.diagnose(system, SMALL_PRIME) for system in systems}
    rows = [[name, run.time(), run.memory()] for name, run in results.items()]
    ends = {name: within(run, 120) and run.mebibytes <= 2048 for name, run in results.items()}
    quick = {name: within(run, 2) for name, run in results.items() if name == "katsura-8"}
    text = table([f"diagnose -p {SMALL_PRIME}", "s", "MiB"], rows)
    return text + target("120 s and 2 GiB", ends) + target("katsura-8 within 2 s", quick)


def small_primes(programs: Programs, systems: list[System]) -> str:
    rows, close = [], {}
    for system in systems:
        usual = programs.diagnose(system, SMALL_PRIME)
        if usual.finished and usual.seconds > NOTICEABLE_SECONDS:
            runs = [programs.diagnose(system, p) for p in (2, 3)]
            figures = [figure for run in runs for figure in (run.time(), ratio(run, usual))]
            rows.append([system.name, usual.time(), *figures])
            close[system.name] = all(within(run, 5 * usual.seconds) for run in runs)
    text = table(["diagnose", f"s at {SMALL_PRIME}", "s at 2", "ratio", "s at 3", "ratio"], rows)
    return text + target("within 5 times, where the first takes over 0.1 s", close)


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
