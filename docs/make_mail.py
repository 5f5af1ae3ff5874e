"""Writes mail.csv and staff.csv, the made-up company of tutorial.md, into the current folder."""

import random
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

DEPARTMENTS = {
    "Engineering": ["Data", "Mobile", "Platform", "Web"],
    "Sales": ["Billing", "Export", "Retail", "Support"],
}
TEAM_SIZE = 40
DAYS = 90

# Of the module's functions, only this one promises the same numbers in every version of Python.
uniform = random.Random(1).random
mail: list[tuple[int, str, str]] = []


def below(limit: int) -> int:
    return int(uniform() * limit)


def sample(items: list[T], count: int) -> list[T]:
    return sorted(items, key=lambda _: uniform())[:count]


def send(sender: str, recipient: str) -> None:
    if sender != recipient:
        mail.append((1 + below(DAYS), sender, recipient))


def work_with(person: str, group: list[str], count: int) -> None:
    """The person exchanges 10 to 19 mails with each of `count` others from the group."""
    for other in sample([name for name in group if name != person], count):
        for _ in range(10 + below(10)):
            send(*sample([person, other], 2))


def write(name: str, header: str, rows: list[str]) -> None:
    Path(name).write_bytes("".join(f"{line}\n" for line in [header, *rows]).encode())


def main() -> None:
    teams = [team for names in DEPARTMENTS.values() for team in names]
    everyone = [f"staff-{number:03}" for number in range(1, len(teams) * TEAM_SIZE + 1)]
    shuffled = sample(everyone, len(everyone))
    members = {team: shuffled[start :: len(teams)] for start, team in enumerate(teams)}
    leads = {team: people[0] for team, people in members.items()}

    # People work within their team, except that Data and Web work as one.
    circles = members | dict.fromkeys(["Data", "Web"], members["Data"] + members["Web"])
    for team, people in members.items():
        work_with(leads[team], circles[team], 10)
        for person in people:
            work_with(person, circles[team], 3)

    # A few from each team work with the other teams of their department.
    for names in DEPARTMENTS.values():
        for team in names:
            others = [person for name in names if name != team for person in members[name]]
            for person in members[team][:4]:
                work_with(person, others, 1)

    # One member of Support, and nobody else, works with the other department.
    for team in teams:
        work_with(members["Support"][-1], members[team], 4)

    # Stray mails between any two people, and notices to all, hide that.
    for _ in range(4000):
        send(everyone[below(len(everyone))], everyone[below(len(everyone))])
    for person in everyone:
        send("newsletter", person)

    write("mail.csv", "day,from,to", [f"{day},{a},{b}" for day, a, b in sorted(mail)])
    staff = [
        f"{person},{department},{team},{'lead' if person == leads[team] else 'member'}"
        for department, names in DEPARTMENTS.items()
        for team in names
        for person in members[team]
    ]
    write("staff.csv", "id,department,team,role", sorted(staff))


if __name__ == "__main__":
    main()
