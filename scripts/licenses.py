#!/usr/bin/env python3
"""Writes each THIRD-PARTY-LICENSES.txt from the files of the crates that Cargo.lock names.

With --check it writes nothing, and fails if a file is stale.
"""

import json
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NAME = "THIRD-PARTY-LICENSES.txt"
PREFACE = """\
Third-party licences
====================

The hexfdp command and Python package contain the code, fonts and data below, or some of them,
depending on the platform. Each list of works is followed by a licence or notice that applies to
them. Where a work offers a choice of licences, only the one that hexfdp takes is shown.
scripts/licenses.py generates this file.

This software is based in part on the work of the Independent JPEG Group.
This product includes color specifications and designs developed by Cynthia Brewer
(http://colorbrewer.org/).
"""
NPM_PREFACE = """\
Third-party licences
====================

The WebAssembly module of hexfdp is built from the works below. Each list of works is followed by a
licence that applies to them. scripts/licenses.py generates this file.
"""
# Each file, with its preface and the words that tell `cargo tree` what it covers.
OUTPUTS = {
    ROOT / NAME: (PREFACE, "--package=hexfdp --package=hexfdp-python --target=all"),
    ROOT / "js" / NAME: (NPM_PREFACE, "--package=hexfdp-wasm --target=wasm32-unknown-unknown"),
}

# The accepted licences, the preferred first, each with words by which its text is known.
LICENSES = {
    "MIT": "the above copyright notice and this permission notice",
    "Apache-2.0": "terms and conditions for use reproduction and distribution",
    "BSD-3-Clause": "neither the name",
    "BSD-2-Clause": "redistributions in binary form",
    "ISC": "permission to use copy modify and or distribute",
    "Zlib": "altered source versions must be plainly marked",
    "Unicode-3.0": "unicode license v3",
    "IJG": "independent jpeg group",
}
# What a crate bundles under other terms: its name, its file, and the part of that which applies.
BUNDLED = {
    "dejavu": ("DejaVu Sans", "assets/*/LICENSE", r".+"),
    "libmimalloc-sys": ("mimalloc's C code", "c_src/mimalloc/v3/LICENSE", r".+"),
    "rustybuzz": ("Shaping data", "scripts/ms-use/COPYING", r".+"),
    "subsetter": ("Adapted code", "NOTICE", r"(?<=# Code).+?(?=# Fonts)"),
    "tracing-core": ("spin", "src/spin/LICENSE", r".+"),
    "typst-assets": ("The Foxit fonts", "NOTICE", r"Copyright \d+ PDFium.+?SUCH DAMAGE\."),
    "zstd-sys": ("Zstandard's C code", "zstd/LICENSE", r".+"),
}
# A crate that is published without its licence's text borrows it from one of these.
LENDERS = {"MIT": "itoa", "Apache-2.0": "itoa", "BSD-3-Clause": "alloc-no-stdlib"}

COPYRIGHT = re.compile(
    r"^[ \t]*(copyright (?!notice|holder|owner|licen|and |\[yyyy|\{yyyy)|\(c\) \d|©"
    r"|all rights reserved\.$).*\n?",
    re.IGNORECASE | re.MULTILINE,
)
# The terms proper of the two commonest licences, without titles, appendices and other licences.
TERMS = {
    "MIT": re.compile(r"Permission is hereby granted.+?DEALINGS\s+IN\s+THE\s+SOFTWARE\.?", re.S),
    "Apache-2.0": re.compile(r"Apache License\s+Version 2.+?additional liability\.", re.S),
}

Package = dict[str, Any]


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


@cache
def all_crates() -> list[Package]:
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    return [package for package in packages if package["source"]]


def linked_crates(selection: str) -> list[Package]:
    """Macros and build scripts are left out, as they run only in the compiler."""
    tree = cargo("tree", *selection.split(), "--edges=normal,no-proc-macro", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    return [p for p in all_crates() if (p["name"], f"v{p['version']}") in linked]


def words(text: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", text.lower()))


def files(crate: Package, pattern: str) -> list[str]:
    paths = sorted(Path(crate["manifest_path"]).parent.iterdir())
    return [p.read_text("utf-8") for p in paths if p.is_file() and re.match(pattern, p.name, re.I)]


def taken_licenses(crate: Package) -> Iterator[str]:
    for term in crate["license"].split(" AND "):
        offered = re.split(r" OR | ?/ ?", term.strip("()"))
        accepted = [name for name in LICENSES if name in offered]
        if not accepted:
            sys.exit(f"{crate['name']} is under {term}, which is not an accepted licence")
        yield accepted[0]


def license_text(crate: Package, name: str) -> str:
    texts = [text for text in files(crate, "licen[sc]e|copying") if LICENSES[name] in words(text)]
    return min(texts, key=len, default="")


def split(text: str, name: str) -> tuple[list[str], str]:
    """The copyright lines of a licence file, and its terms."""
    holders = [" ".join(line[0].split()) for line in COPYRIGHT.finditer(text)]
    return holders, TERMS[name].findall(text)[0] if name in TERMS else COPYRIGHT.sub("", text)


def notices(crates: list[Package]) -> Iterator[tuple[str, list[str], str]]:
    """Each work, with its copyright lines and a text that has to accompany it."""
    by_name = {crate["name"]: crate for crate in all_crates()}
    lent = {name: split(license_text(by_name[by], name), name)[1] for name, by in LENDERS.items()}
    yield "The Rust standard library", ["Copyright (c) The Rust Project Contributors"], lent["MIT"]
    for crate in crates:
        work = f"{crate['name']} {crate['version']}"
        authors = ", ".join(re.sub(r"\s*<.*", "", author) for author in crate["authors"])
        for name in taken_licenses(crate):
            text = license_text(crate, name)
            holders, terms = split(text, name) if text else ([], lent[name])
            holders = holders or split("".join(files(crate, "authors|copyright")), "")[0]
            yield work, holders or [f"By {authors or 'its contributors'}"], terms
        if crate["name"] in BUNDLED:
            part, path, pattern = BUNDLED[crate["name"]]
            [file] = Path(crate["manifest_path"]).parent.glob(path)
            text = re.findall(pattern, file.read_text("utf-8"), re.S)[0]
            is_mit = LICENSES["MIT"] in words(text)
            holders, terms = split(text, "MIT") if is_mit else ([], text)
            yield f"{part}, in {work}", holders, terms
        else:
            yield from ((work, [], text) for text in files(crate, "notice"))


def document(preface: str, selection: str) -> str:
    crates = sorted(linked_crates(selection), key=lambda crate: (crate["name"], crate["version"]))
    sections: dict[str, tuple[str, list[str]]] = {}
    for work, holders, text in notices(crates):
        _, works = sections.setdefault(words(text), (text, []))
        works.append(f"{work}: {'; '.join(holders)}" if holders else work)
    lines = [preface]
    for text, works in sorted(sections.values(), key=lambda section: -len(section[1])):
        body = textwrap.dedent(text).strip("\n").splitlines()
        lines += ["=" * 100, *works, "-" * 100, "", *body, ""]
    return "\n".join(line.rstrip() for line in lines)


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--check"]):
        sys.exit("usage: scripts/licenses.py [--check]")
    for output, parts in OUTPUTS.items():
        if not sys.argv[1:]:
            output.write_text(document(*parts), "utf-8", newline="\n")
        elif not output.exists() or output.read_text("utf-8") != document(*parts):
            sys.exit(f"{output.relative_to(ROOT)} is stale: run scripts/licenses.py")
