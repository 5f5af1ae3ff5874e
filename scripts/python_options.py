"""Prints python/hexfdp/_options.py, the types of the settings, from the installed package's table.

scripts/test runs it, and rewrites that file if a setting has changed.
"""

from collections.abc import Iterable

from hexfdp import _native, _settings

HEAD = '''"""The types of the library's settings. Made by scripts/python_options.py: do not edit."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

Seed = int | np.random.Generator | np.random.RandomState
PerVertex = Mapping[Any, Any] | ArrayLike
Color = str | Sequence[float]
Test = str | Iterable[Any]
'''


def typed_dict(name: str, base: str, settings: Iterable[_native.Setting]) -> str:
    fields = (f"    {it.keyword}: {_settings.type_of(it)} | None\n" for it in settings)
    return f"\n\nclass {name}({base}, total=False):\n{''.join(fields)}"


if __name__ == "__main__":
    others = [it for name, it in _settings.OF_PICTURES.items() if name not in _settings.OF_LAYOUTS]
    layouts = typed_dict("LayoutOptions", "TypedDict", _settings.OF_LAYOUTS.values())
    print(HEAD + layouts + typed_dict("PictureOptions", "LayoutOptions", others), end="")
