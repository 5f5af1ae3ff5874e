"""The `describe` function."""

from typing import Unpack

from hexfdp import _graphs, _networks, _progress, _settings
from hexfdp._pictures import Options


class Description(str):
    """Text that a prompt or a notebook shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)


def describe(graph: object, **options: Unpack[Options]) -> str:
    """Say what is read of a graph, and lay nothing out. The arguments are those of `draw`.

    The text has the columns that are taken as the ends, the weight and the length; the direction;
    the numbers of vertices, edges and components; each attribute with its kind and its range or
    commonest values; and whatever is set aside or assumed.
    """
    given = {name: value for name, value in options.items() if name not in ("pos", "progress")}
    request = _networks.request("describe", None, given, _settings.OF_PICTURES)
    with _progress.shown(options.get("progress")) as request.show:
        edges = _graphs.read(graph, request)
        network = _networks.network(edges, request, given, is_shown=True)
        return Description(network.describe(request.settings))
