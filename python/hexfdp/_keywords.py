"""The command's flags as keywords: `color_by="team"` is `--color-by=team`."""

import re
from collections.abc import Iterable, Mapping

from hexfdp import _native

# Graphviz's attributes, as its Python packages call them.
ATTRIBUTE_FLAGS = {"graph_attr": "-G", "node_attr": "-N", "edge_attr": "-E"}
# Those for which False is a value, and not the absence of the flag.
YES_OR_NO = {"bundle", "header"}


def flags(keywords: Mapping[str, object]) -> list[str]:
    words: list[str] = []
    for name, value in keywords.items():
        flag = "--" + name.replace("_", "-")
        if value is None:
            continue
        if name in ATTRIBUTE_FLAGS:
            if not isinstance(value, Mapping):
                raise TypeError(f"{name} must be a dict, not {type(value).__name__}")
            words += [f"{ATTRIBUTE_FLAGS[name]}{key}={text}" for key, text in value.items()]
        elif name in YES_OR_NO and isinstance(value, bool):
            words.append(f"{flag}={'yes' if value else 'no'}")
        elif name == "labels" and isinstance(value, bool):
            words.append(f"{flag}={'all' if value else 'none'}")
        elif isinstance(value, bool):
            words += [flag] * value
        elif name == "engine":
            words.append(f"-K{value}")
        elif name == "around" and isinstance(value, list | set):
            words += [f"{flag}={node}" for node in value]
        elif name != "around" and isinstance(value, Iterable) and not isinstance(value, str):
            words.append(f"{flag}={','.join(map(str, value))}")
        else:
            words.append(f"{flag}={value}")
    return words


def settings(words: list[str]) -> _native.Settings:
    try:
        return _native.Settings(words)
    except ValueError as error:
        complaint = str(error).partition("\n\nFor more information")[0]
        raise ValueError(respelled(complaint)) from None


def respelled(message: str) -> str:
    """The message with the flags that it mentions written as keywords."""
    message = re.sub(r"--columns (\d+),(\d+)", r"source and target as columns \1 and \2", message)
    flag = r"(?<![\w-])--([a-z][a-z-]+)( <[^>]*>)?"
    return re.sub(flag, lambda found: found[1].replace("-", "_"), message)
