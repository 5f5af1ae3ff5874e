"""Fast force-directed layout of large graphs.

>>> import hexfdp
>>> hexfdp.layout([(0, 1), (1, 2), (2, 0)]).shape
(3, 2)
"""

from typing import TYPE_CHECKING

from hexfdp._native import __version__

__all__ = ["__version__", "layout"]

if TYPE_CHECKING:
    from hexfdp._layout import layout
else:
    # Imported on first use, so that the command does not wait for NumPy.
    def __getattr__(name: str) -> object:
        if name != "layout":
            raise AttributeError(f"module 'hexfdp' has no attribute {name!r}")
        from hexfdp._layout import layout

        return layout

    def __dir__() -> list[str]:
        return [*globals(), "layout"]
