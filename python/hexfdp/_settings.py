"""The library's settings as keywords. Their names, types and help all come from its table."""

import contextlib
import operator
import os
import re
import sys
import textwrap
import warnings
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

import numpy as np

from hexfdp import _masks, _native

Function = TypeVar("Function", bound=Callable[..., Any])

# `source`, `target` and `nodes` stand for these two, and take Python's own objects.
OF_PICTURES = {s.keyword: s for s in _native.all_settings() if s.name not in ("columns", "nodes")}
OF_LAYOUTS = {
    keyword: setting
    for keyword, setting in OF_PICTURES.items()
    if setting.heading not in ("Selection", "Output", "Pictures")
}
# The settings that may also be given a value for each vertex.
VERTEX_KEYS = ("color_by", "size_by", "label_by", "group_by")
# And those that may also be masks or sets.
TESTS = [keyword for keyword, setting in OF_PICTURES.items() if setting.form == "Test"]


class WrongTypeError(TypeError, ValueError):
    """A value is of a type that its setting cannot take."""


def native(
    caller: str,
    format: str | None,
    options: Mapping[str, Any],
    known: Mapping[str, _native.Setting],
) -> _native.Settings:
    """The settings that `options` give, but for the values of single vertices. None is unset."""
    if unknown := options.keys() - known.keys() - {"threads"}:
        raise TypeError(f"{caller}() got an unexpected keyword argument {min(unknown)!r}")
    try:
        threads = options.get("threads")
        settings = _native.Settings(format, int(threads) if isinstance(threads, str) else threads)
    except (TypeError, OverflowError):
        raise WrongTypeError(f"threads must be a positive integer, not {threads!r}") from None
    for keyword, value in options.items():
        is_per_vertex = keyword in VERTEX_KEYS and not isinstance(value, str)
        if value is None or keyword == "threads" or is_per_vertex:
            continue
        setting = known[keyword]
        try:
            for text in _texts(setting, value):
                settings.set(setting.name, text)
        except ValueError as error:
            if _has_right_type(setting, value):
                raise
            raise WrongTypeError(*error.args) from None
    settings.check()
    return settings


def may_name_things(options: Mapping[str, Any]) -> bool:
    """Whether any of `options` can refer to the vertices' names or attributes."""
    given = (OF_PICTURES.get(keyword) for keyword, value in options.items() if value is not None)
    return any(setting and setting.form in ("Text", "Path", "Attribute") for setting in given)


def documented(known: Mapping[str, _native.Setting]) -> Callable[[Function], Function]:
    """Puts the help for these settings in place of the line `**options` of a docstring."""

    def entry(setting: _native.Setting) -> str:
        indent = " " * 8
        text = textwrap.fill(setting.help, 96, initial_indent=indent, subsequent_indent=indent)
        return f"    {setting.keyword} : {type_of(setting)}\n{text}\n"

    def document(function: Function) -> Function:
        entries = "".join(map(entry, known.values()))
        # Python 3.13 takes the indentation out of docstrings.
        text = function.__doc__ or ""
        if "\n**options\n" in text:
            function.__doc__ = text.replace("**options\n", textwrap.dedent(entries))
        else:
            function.__doc__ = text.replace("    **options\n", entries)
        return function

    return document


def type_of(setting: _native.Setting) -> str:
    """The annotation for a setting, in the names of `_options.py`."""
    words = ", ".join(f'"{word}"' for word in setting.words)
    other = {
        "Switch": "bool",
        "YesOrNo": "bool",
        "Integer": "Seed" if setting.name == "seed" else "int",
        "Number": "float",
        "Text": "Hashable | list[Any]" if setting.is_list or setting.name == "missing" else "str",
        "Path": "str | PathLike[str]",
        "Size": "int | tuple[int, int]",
        "Colors": "str | Sequence[Color] | Mapping[Any, Color]",
        "Test": "Test | list[Test]",
        "Attribute": "Mapping[str, object]",
    }.get(setting.form)
    per_vertex = "PerVertex" if setting.keyword in VERTEX_KEYS else None
    return " | ".join(filter(None, [words and f"Literal[{words}]", other, per_vertex]))


def warn(remarks: list[str], stacklevel: int) -> None:
    """Issues the library's warnings. `stacklevel` counts from the caller."""
    for remark in remarks:
        warnings.warn(remark, RuntimeWarning, stacklevel=stacklevel + 1)


def as_color(value: object) -> object:
    """Three or four numbers from 0 to 1 are a colour, as in Matplotlib."""
    if not isinstance(value, tuple | list | np.ndarray) or len(value) not in (3, 4):
        return value
    if not all(isinstance(part, float | int | np.number) and 0 <= part <= 1 for part in value):
        return value
    return "#" + "".join(f"{round(255 * part):02x}" for part in value[:3])


def _of_palette(color: object) -> str:
    """Those who have imported Matplotlib may use its own names, such as `tab:blue` and `C1`."""
    colors = sys.modules.get("matplotlib.colors")
    if colors and re.fullmatch(r"(tab|xkcd):.+|C\d+", str(color)) and colors.is_color_like(color):
        return str(colors.to_hex(color))
    return str(as_color(color))


def _texts(setting: _native.Setting, value: Any) -> list[str]:
    """What the library reads `value` from: several texts if the setting holds a list."""
    if setting.form == "Attribute":
        if not isinstance(value, Mapping):
            raise TypeError(f"{setting.keyword} must be a dict, not {type(value).__name__}")
        return [f"{name}={text}" for name, text in value.items()]
    if setting.form == "Test":
        return [test for test in _masks.parts(value) if isinstance(test, str)]
    if setting.form == "Colors" and hasattr(value, "items"):
        quoted = ((str(name).replace('"', '""'), color) for name, color in value.items())
        return [",".join(f'"{name}"={_of_palette(color)}' for name, color in quoted) or "default"]
    if setting.form == "Colors" and isinstance(value, list | tuple):
        return [",".join(_of_palette(color) for color in value)]
    if setting.is_list:
        return [str(item) for item in (value if isinstance(value, list | set) else [value])]
    if isinstance(value, np.random.Generator | np.random.RandomState):
        return [str(int.from_bytes(value.bytes(8), "little"))]
    if isinstance(value, bool) and "all" in setting.words:
        return ["all" if value else "none"]
    if isinstance(value, str | os.PathLike):
        return [os.fspath(value)]
    with contextlib.suppress(TypeError, OverflowError):
        if setting.form == "Integer":
            return [str(int(operator.index(value)))]
        if setting.form == "Number":
            return [repr(float(value))]
    if value is False and setting.form != "YesOrNo":
        return []
    return [",".join(map(str, value)) if isinstance(value, Iterable) else str(value)]


def _has_right_type(setting: _native.Setting, value: object) -> bool:
    if isinstance(value, str) and setting.words:
        return True
    kinds: dict[str, Any] = {"Integer": Integral, "Number": Real, "Word": str, "Switch": bool}
    return isinstance(value, kinds.get(setting.form, object))
