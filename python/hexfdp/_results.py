"""What `draw` and `explore` return."""

import html
import os
import shutil
from functools import cached_property
from pathlib import Path

from hexfdp import _native, _progress, _settings


class _Drawn:
    def __init__(self, drawing: _native.Drawing, sources: list[str], progress: bool | None) -> None:
        self._drawing = drawing
        self._sources = sources
        self._progress = progress

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file in `format`, or else in that of its extension: png, svg, pdf, html, ...

        An existing file is replaced only once the new one is complete, and the graph's own file
        only by one that has its edges.
        """
        format = format or Path(path).suffix.lower().removeprefix(".")
        format = "html" if format == "htm" else format
        target = Path(path).resolve()
        files = (Path(file).resolve() for it in self._sources for file in _native.files_of(it))
        if not _native.Drawing.keeps_edges(format) and target in files:
            raise ValueError(f"{path} holds the graph, and would be replaced without its edges")
        if target.exists() and not target.is_file():
            target.write_bytes(self._bytes(format))
            return
        draft = target.with_name(f".hexfdp-{os.urandom(8).hex()}")
        try:
            with _progress.shown(self._progress) as show:
                remarks = self._drawing.save(format, os.fspath(draft), show)
            _settings.warn(remarks, stacklevel=2)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno else str(error)
            raise OSError(error.errno, cause, os.fspath(path)) from None
        finally:
            draft.unlink(missing_ok=True)

    def _bytes(self, format: str) -> bytes:
        with _progress.shown(self._progress) as show:
            content, remarks = self._drawing.write(format, show)
        _settings.warn(remarks, stacklevel=3)
        return content


class Picture(_Drawn):
    """A drawn graph. A notebook shows it as a PNG."""

    def __repr__(self) -> str:
        return "<hexfdp.Picture: save(path) writes it>"

    def _repr_png_(self) -> bytes:
        return self._png

    @cached_property
    def _png(self) -> bytes:
        return self._bytes("png")


class Page(_Drawn):
    """A web page for exploring a graph. A notebook shows it in a sandboxed frame."""

    def __repr__(self) -> str:
        return "<hexfdp.Page: save(path) writes it>"

    def _repr_html_(self) -> str:
        page = html.escape(self._bytes("html").decode())
        return (
            '<iframe sandbox="allow-scripts allow-downloads" title="hexfdp" '
            f'style="width: 100%; height: 640px; border: 0" srcdoc="{page}"></iframe>'
        )
