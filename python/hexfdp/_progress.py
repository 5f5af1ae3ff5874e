"""A progress line for calls that take longer than a second, in a terminal or a notebook."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

# The activity and the share of its step that is done, once the native code has told them.
State = tuple[str, float] | None
Show = Callable[[State], None] | None

# In seconds: before the line first appears, and between its updates.
PATIENCE = 1.0
INTERVAL = 0.2
BAR_WIDTH = 30


@contextmanager
def shown(wanted: bool | None) -> Iterator[Show]:
    """What the native code is to call. None shows the line wherever someone is watching."""
    in_notebook = _in_notebook()
    if wanted is None:
        wanted = in_notebook or bool(sys.stderr and sys.stderr.isatty())
    if not wanted:
        yield None
        return
    line = _Line(in_notebook)
    try:
        yield line.update
    finally:
        line.clear()


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _Line:
    def __init__(self, in_notebook: bool) -> None:
        self.in_notebook = in_notebook
        self.start = time.monotonic()
        self.next_update = self.start + PATIENCE
        self.text = ""
        self.output: Any = None

    def update(self, state: State) -> None:
        if (now := time.monotonic()) >= self.next_update:
            self.next_update = now + INTERVAL
            phase, share = state or ("prepare", 0.0)
            bar = "=" * round(share * BAR_WIDTH)
            self._show(f"{phase:<12}[{bar:<{BAR_WIDTH}}] {share:4.0%} {now - self.start:.0f} s")

    def clear(self) -> None:
        if self.text:
            self._show("")

    def _show(self, text: str) -> None:
        if not self.in_notebook:
            sys.stderr.write(f"\r{text:<{len(self.text)}}\r")
            sys.stderr.flush()
        elif self.output is None:
            display = sys.modules["IPython"].display.display
            self.output = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self.output.update({"text/plain": text}, raw=True)
        self.text = text
