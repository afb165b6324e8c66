"""Compose scripts from the fragments of a file, in the format that README.md describes."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

HEADER = re.compile(r"\[(\S+) (\w+) (plain|odd)\](.*)")
POOL = "$"
PRIMES = [5, 7, 11, 13, 101, 32003]
TRIES = 20000


@dataclass(eq=False)
class Fragment:
    family: str
    slot: str
    odd: bool
    place: str
    tags: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    asks: list[str] = field(default_factory=list)

    def add(self, line: str) -> None:
        line, _, tags = line.partition(" @@ ")
        line, *asks = line.split(" ?? ")
        self.tags += tags.split()
        self.asks = asks or self.asks
        if line != "(nothing)":
            self.lines.append(line)


@dataclass(frozen=True)
class Script:
    text: str
    # Expressions for the object that the script is about. Any of them is a right reading.
    asks: tuple[str, ...]
    # The place of its odd fragment, or "plain".
    origin: str


def read_fragments(path: Path) -> list[Fragment]:
    fragments: list[Fragment] = []
    section = None
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if not line or line.startswith("%%"):
            continue
        if header := HEADER.fullmatch(line):
            section = header
        elif line.startswith("|"):
            fragments[-1].add(line[2:])
        elif section:
            family, slot, kind, rest = section.groups()
            place = f"{path.name}:{number}"
            fragments.append(Fragment(family, slot, kind == "odd", place))
            fragments[-1].add("(nothing)" + rest)
            fragments[-1].add(line)
        else:
            raise ValueError(f"{path.name}:{number}: a fragment before the first header")
    return fragments


def fit(parts: list[Fragment]) -> bool:
    """Whether each tag that a part needs is given, and none that it excludes by another part."""
    for part in parts:
        given = {t[1:] for other in parts if other is not part for t in other.tags if t[0] == "+"}
        for tag in part.tags:
            if tag[0] == "-" and tag[1:] in given or tag.isalnum() and tag not in given:
                return False
    return True


def replaced(text: str, pattern: str, table: dict[str, str]) -> str:
    return re.sub(pattern, lambda found: table.get(found[0], found[0]), text)


class Composer:
    def __init__(self, fragments: list[Fragment], rng: random.Random) -> None:
        self.rng = rng
        self.plain: dict[str, dict[str, list[Fragment]]] = {}
        for fragment in fragments:
            slot = self.plain.setdefault(fragment.family, {}).setdefault(fragment.slot, [])
            if not fragment.odd:
                slot.append(fragment)
        self.pools = self.plain.pop(POOL)
        # A family is drawn as often as it has plain fragments.
        self.families = [f.family for f in fragments if not f.odd and f.family != POOL]

    def draw(self, odd: Fragment | None) -> Script | None:
        """A script with this odd fragment and no other, or None if the parts drawn do not fit."""
        family = odd.family if odd and odd.family != POOL else self.rng.choice(self.families)
        parts = [
            odd if odd and (odd.family, odd.slot) == (family, slot) else self.rng.choice(choices)
            for slot, choices in self.plain[family].items()
        ]
        source = "\n".join(line for part in parts for line in part.lines)
        fillers: dict[str, Fragment] = {}
        for letters, pool in self.pools.items():
            drawn = self.rng.sample(pool, len(letters))
            if odd and (odd.family, odd.slot) == (POOL, letters):
                drawn[0] = odd
            fillers |= {
                f"${c}": d for c, d in zip(letters, drawn, strict=True) if f"${c}" in source
            }
        used = [*parts, *fillers.values()]
        if not fit(used) or odd and odd not in used:
            return None
        texts = {name: "\n".join(filler.lines) for name, filler in fillers.items()}
        values = [self.rng.choice(PRIMES), *self.rng.sample(range(2, 20), 3)]
        numbers = dict(zip(["$p", "$a", "$b", "$c"], map(str, values), strict=True))

        def filled(text: str, owner: Fragment | None) -> str:
            tags = [tag for part in parts if part is not owner for tag in part.tags]
            names = dict(tag.split("=") for tag in tags if "=" in tag)
            text = replaced(replaced(text, r"\$\w", texts), r"\$\w", numbers)
            return replaced(text, r"(?<![A-Za-z\d\\])[A-Za-z][A-Za-z\d]*", names)

        asking = [part for part in parts if part.asks][-1]
        return Script(
            "".join(filled(line, part) + "\n" for part in parts for line in part.lines),
            tuple(filled(ask, None) for ask in asking.asks),
            odd.place if odd else "plain",
        )


def scripts(path: Path, seed: int) -> Iterator[Script]:
    """Distinct scripts without end: by turns a plain one, and one with the next odd fragment."""
    rng = random.Random(f"{path.stem} {seed}")
    fragments = read_fragments(path)
    composer = Composer(fragments, rng)
    odd_ones = [fragment for fragment in fragments if fragment.odd]
    rng.shuffle(odd_ones)
    seen: set[str] = set()
    first_round = True
    while True:
        for odd in odd_ones:
            for wanted in (None, odd):
                drawn = (composer.draw(wanted) for _ in range(TRIES))
                script = next((s for s in drawn if s and s.text not in seen), None)
                if script:
                    seen.add(script.text)
                    yield script
                elif first_round:
                    raise ValueError(f"{odd.place}: no other fragments fit")
        first_round = False
