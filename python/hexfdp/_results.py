"""What `draw` and `explore` return."""

import html
import io
import os
import shutil
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from hexfdp import _native, _progress, _settings


class _Drawn:
    _USUAL_FORMAT: str

    def __init__(
        self,
        drawing: _native.Drawing,
        sources: list[str],
        progress: bool | None,
        is_shown: bool = True,
    ) -> None:
        self._drawing = drawing
        self._sources = sources
        self._progress = progress
        self._is_shown = is_shown

    def save(self, path: str | os.PathLike[str] | IO[Any], format: str | None = None) -> None:
        """Write a file in `format`, or else in that of its extension: png, svg, pdf, html, ...

        An existing file is replaced only once the new one is complete, and the graph's own file
        only by one that has its edges. `path` may also be an open file, which stays open; if it has
        no extension, a picture is a PNG and a page is HTML.
        """
        if not isinstance(path, str | os.PathLike):
            suffix = Path(str(getattr(path, "name", ""))).suffix
            return self._write_to(path, _named(format or suffix or self._USUAL_FORMAT))
        format = _named(format or Path(path).suffix)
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

    def _write_to(self, file: IO[Any], format: str) -> None:
        if not hasattr(file, "write"):
            raise TypeError(f"path must be a path or an open file, not {type(file).__name__}")
        content = self._bytes(format)
        if not isinstance(file, io.TextIOBase) and getattr(file, "encoding", None) is None:
            file.write(content)
            return
        try:
            text = content.decode()
        except UnicodeDecodeError:
            raise TypeError(f"{format} needs a file that is open in binary mode") from None
        if getattr(file, "buffer", None) is None:
            file.write(text)
        else:
            # The text says that it is UTF-8, whatever the file's own encoding is.
            file.flush()
            file.buffer.write(content)  # type: ignore[attr-defined]

    def _bytes(self, format: str) -> bytes:
        with _progress.shown(self._progress) as show:
            content, remarks = self._drawing.write(format, show)
        _settings.warn(remarks, stacklevel=3)
        return content


def _named(format: str) -> str:
    """The format for a name or an extension."""
    name = format.lower().removeprefix(".")
    return "html" if name == "htm" else name


class Picture(_Drawn):
    """A drawn graph. A notebook shows it as a PNG, unless it is in a Matplotlib figure already."""

    _USUAL_FORMAT = "png"

    def __repr__(self) -> str:
        return "<hexfdp.Picture: save(path) writes it>"

    def _repr_png_(self) -> bytes | None:
        return self._png if self._is_shown else None

    @cached_property
    def _png(self) -> bytes:
        return self._bytes("png")


class Page(_Drawn):
    """A web page for exploring a graph. A notebook shows it in a sandboxed frame."""

    _USUAL_FORMAT = "html"

    def __repr__(self) -> str:
        return "<hexfdp.Page: save(path) writes it>"

    def _repr_html_(self) -> str:
        page = html.escape(self._bytes("html").decode())
        return (
            '<iframe sandbox="allow-scripts allow-downloads" title="hexfdp" '
            f'style="width: 100%; height: 640px; border: 0" srcdoc="{page}"></iframe>'
        )
