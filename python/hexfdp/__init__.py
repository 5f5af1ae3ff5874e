"""Fast force-directed layout and pictures of large graphs.

>>> import hexfdp
>>> hexfdp.layout([(0, 1), (1, 2), (2, 0)]).shape
(3, 2)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from hexfdp._native import __version__

__all__ = ["Page", "Picture", "__version__", "communities", "describe", "draw", "explore", "layout"]

if TYPE_CHECKING:
    from hexfdp._communities import communities
    from hexfdp._describe import describe
    from hexfdp._layout import layout
    from hexfdp._pictures import draw, explore
    from hexfdp._results import Page, Picture
else:
    _HOMES = {
        "Page": "_results",
        "Picture": "_results",
        "communities": "_communities",
        "describe": "_describe",
        "draw": "_pictures",
        "explore": "_pictures",
        "layout": "_layout",
    }

    # Imported on first use, so that the command does not wait for NumPy.
    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'hexfdp' has no attribute {name!r}")
        return getattr(import_module(f"hexfdp.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*globals(), *_HOMES]
