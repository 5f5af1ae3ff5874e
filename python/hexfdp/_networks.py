"""Hands a graph to the native code, with the attributes that the settings need as text."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from hexfdp import _masks, _native, _settings, _vertices
from hexfdp._edges import Edges, Request, UsualWeight, flat

MISSING = frozenset(["None", "nan", "<NA>", "NaT"])
SPELLINGS = (str, str.capitalize, str.upper)


def request(
    caller: str, format: str | None, options: dict[str, Any], known: Mapping[str, _native.Setting]
) -> Request:
    """Takes the arguments that describe the graph out of `options`. The rest must be settings.

    Only what `format` needs is read; without one, all is.
    """
    names = ("weight", "source", "target", "nodes", "vertex_count")
    given = {name: options.pop(name) for name in names if name in options}
    if given.get("weight", "") is None:
        options["weights"] = "ignore"
    settings = _settings.native(caller, format, options, known)
    switches = {name: bool(options.get(name)) for name in ("bipartite", "merge")}
    return Request(settings, **{**given, **switches})


def network(
    edges: Edges, request: Request, options: Mapping[str, Any], is_shown: bool = False
) -> _native.Network:
    """Also adds the values and masks that `options` give, and names them in the settings."""
    network = edges.network
    if network is None:
        network = _of_object(edges, request, is_shown or _settings.may_name_things(options))
        if options.get("weights") != "ignore":
            network.set_weights(flat(edges.weights))
        if edges.is_matrix:
            network.fold_symmetric_cells(request.settings)
        if edges.lengths is not None:
            network.set_lengths(edges.lengths)
            if options.get("focus") is options.get("model") is None:
                request.settings.set("focus", "distances")
    is_chosen = not isinstance(request.weight, UsualWeight)
    network.has_chosen_numbers = is_chosen or edges.has_bare_numbers
    for keyword in _settings.VERTEX_KEYS:
        if not isinstance(values := options.get(keyword), str | None):
            request.settings.set(keyword, _add_attribute(network, edges, keyword, values))
    for keyword in _settings.TESTS:
        tests = [] if options.get(keyword) is None else _masks.parts(options[keyword])
        for test in (test for test in tests if not isinstance(test, str)):
            mask = _masks.of(keyword, test, edges, network, options.get("directed"))
            name = _spare(network, keyword)
            network.mark(name, keyword in _masks.OF_EDGES, mask.astype(np.uint8))
            request.settings.set(keyword, f"'{name}'=yes")
    return network


def _spare(network: _native.Network, name: str) -> str:
    """`name`, with spaces after it until no attribute has it."""
    return _spare(network, f"{name} ") if network.has_attribute(name) else name


def _of_object(edges: Edges, request: Request, is_described: bool) -> _native.Network:
    """Only if it `is_described` do the vertices get their names and attributes."""
    nodes = edges.nodes
    names = [str(node) for node in nodes] if is_described and nodes is not None else None
    ends = np.require(edges.ends, np.uint32, ["C", "A"]).ravel()
    network = _native.Network.of_arrays(edges.vertex_count, ends, names, request.settings)
    network.set_directed(edges.is_directed)
    for name, values in edges.vertex_attributes().items() if is_described else ():
        network.set_vertex_attribute(str(name), _texts(values))
    # As in a file, an attribute may be called `length` or `Length`.
    if (wanted := request.settings.edge_attributes()) is not None:
        wanted = list(dict.fromkeys(form(it) for it in wanted for form in SPELLINGS))
    for name, values in edges.edge_attributes(wanted).items():
        if name != "weight":
            network.set_edge_attribute(str(name), _texts(values))
    return network


def _add_attribute(network: _native.Network, edges: Edges, keyword: str, values: Any) -> str:
    """Makes `values` a vertex attribute, and returns its name, which a legend shows."""
    name = _spare(network, str(getattr(values, "name", None) or keyword.removesuffix("_by")))
    cells = _vertices.values(edges, keyword, values)
    if keyword == "color_by":
        cells = [_settings.as_color(cell) for cell in cells]
    network.set_vertex_attribute(name, edges.inward(np.array(_texts(cells), object)).tolist())
    return name


def _texts(values: Iterable[object]) -> list[str]:
    """None, NaN and their like in pandas become blank."""
    cells = list(values)
    texts = list(map(str, cells))
    if MISSING.isdisjoint(texts):
        return texts
    pairs = zip(cells, texts, strict=True)
    return ["" if text in MISSING and not isinstance(cell, str) else text for cell, text in pairs]
