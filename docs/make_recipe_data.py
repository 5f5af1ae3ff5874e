"""Writes the made-up tables of recipes.md into the current folder."""

import math
import random
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import NormalDist, correlation
from typing import TypeVar

T = TypeVar("T")

GIVEN = "Ada Bo Cy Di Ed Flo Gus Hal Ida Jo Kit Lou Max Ned Oda Pip Ray Sol Tam Uma"
FAMILY = "Alder Birch Cedar Elm Fern Hazel Ivy Larch Maple Oak Pine Reed Rowan Sage Yew"
TEAMS = {"Design": 30, "Finance": 35, "Legal": 20, "Research": 70, "Sales": 50, "Support": 45}

# Of the module's functions, only this one promises the same numbers in every version of Python.
uniform = random.Random(1).random


def pick(items: Sequence[T], skew: float = 1) -> T:
    """The higher the skew, the more often it is one of the first."""
    return items[int(len(items) * uniform() ** skew)]


def normal() -> float:
    return NormalDist().inv_cdf(uniform() or 0.5)


def write(name: str, header: str, rows: Iterable[Iterable[object]]) -> None:
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    Path(name).write_bytes("".join(f"{line}\n" for line in lines).encode())


def company() -> None:
    """Teams that write mostly among themselves. Each year, another pair works together."""
    names = iter(
        sorted((f"{a} {b}" for a in GIVEN.split() for b in FAMILY.split()), key=lambda _: uniform())
    )
    members = {team: [next(names) for _ in range(size)] for team, size in TEAMS.items()}
    projects = {2022: ("Research", "Design"), 2023: ("Sales", "Legal"), 2024: ("Sales", "Support")}
    letters = []
    for year, project in projects.items():
        pairs = [(team, team) for team, size in TEAMS.items() for _ in range(3 * size // 2)]
        pairs += [project] * 30 + [(pick(list(TEAMS)), pick(list(TEAMS))) for _ in range(15)]
        for own, other in pairs:
            sender, recipient = pick(members[own]), pick(members[other], 2.5)
            date = f"{year}-{pick(range(1, 13)):02}-{pick(range(1, 29)):02}"
            letters += [(sender, recipient, date)] * (sender != recipient)
    write("letters.csv", "from,to,sent", letters)
    writers = {name for letter in letters for name in letter[:2]}
    people = [(name, team) for team in TEAMS for name in members[team] if name in writers]
    write("people.csv", "id,team", people)

    staff = [("Ada Oak", "", "Board")]
    for team, names_of_team in members.items():
        head, *others = [name for name in names_of_team if name != "Ada Oak"]
        leads = others[: len(others) // 8]
        staff += [(head, "Ada Oak", team), *((lead, head, team) for lead in leads)]
        staff += [(name, pick(leads), team) for name in others[len(leads) :]]
    write("staff.csv", "id,manager,team", staff)


def packages() -> None:
    """Each package needs a few older ones, mostly of its own field."""
    fields = ["web", "data", "math", "text", "image", "audio", "net", "test"]
    known = {field: [f"{field}-core"] for field in fields}
    needs = {(f"{field}-core", "base") for field in fields}
    for number in range(1, 900):
        field = pick(fields)
        for _ in range(pick([1, 2, 2, 3])):
            needed = pick(known[field if uniform() < 0.93 else pick(fields)], 2)
            needs.add((f"{field}-{number}", needed))
        known[field].append(f"{field}-{number}")
    write("needs.csv", "source,target", sorted(needs))


def tramways() -> None:
    """Four lines that cross a made-up town, and share the stop in its centre."""
    stops, hops = [("0", "Central", 47.0, 8.0, 9000)], []
    kinds = ["Road", "Park", "Gate", "Hill"]
    for arm in range(8):
        line, angle = ["Red", "Blue", "Green", "Gold"][arm % 4], arm * math.tau / 8
        last, _, latitude, longitude, _ = stops[0]
        for step in range(pick(range(4, 8))):
            angle += 0.22 * normal()
            latitude, longitude = (
                latitude + math.sin(angle) / 200,
                longitude + math.cos(angle) / 110,
            )
            stop, riders = str(len(stops)), int(4000 * (0.3 + uniform()) / (1 + step))
            name = f"{FAMILY.split()[len(stops) % 15]} {kinds[len(stops) // 15]}"
            stops.append((stop, name, round(latitude, 5), round(longitude, 5), riders))
            hops.append((last, stop, line))
            last = stop
    write("stops.csv", "stop_id,stop_name,lat,lon,riders", stops)
    write("hops.csv", "from,to,line", hops)


def questionnaire() -> None:
    """The correlations among questions on four traits, some of which oppose each other."""
    answers: dict[str, list[float]] = {}
    for _ in range(400):
        mood, drive = normal(), normal()
        traits = {"calm": mood, "worry": -mood, "vigour": drive + 0.5 * mood, "fatigue": -drive}
        for trait, value in traits.items():
            own = value + 0.8 * normal()
            for number in range(1, 7):
                answers.setdefault(f"{trait} {number}", []).append(own + 0.2 * number * normal())
    rows = ([a, *(f"{correlation(answers[a], b):.3f}" for b in answers.values())] for a in answers)
    write("correlations.csv", ",".join(["", *answers]), rows)


def growth() -> None:
    """Six groups in spring. By autumn they have grown, and a seventh has become the largest."""
    groups = [[f"{name} {family}" for family in FAMILY.split()[:3]] for name in GIVEN.split()[:7]]
    links = []
    for season, newcomers in [("spring", [90, 80, 70, 60, 50, 40]), ("autumn", [15] * 6 + [130])]:
        for name, group, count in zip(GIVEN.split(), groups, newcomers, strict=False):
            for _ in range(count):
                friends = {
                    pick(group if uniform() < 0.95 else pick(groups[:6]), 2) for _ in range(4)
                }
                group.append(f"{name} {len(group)}")
                links += [(group[-1], friend) for friend in sorted(friends)]
        write(f"{season}.csv", "source,target", links)


if __name__ == "__main__":
    for make in (company, packages, tramways, questionnaire, growth):
        make()
