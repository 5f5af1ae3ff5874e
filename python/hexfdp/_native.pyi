from hexfdp._layout import Arrays

__version__: str

def layout(
    vertex_count: int, arrays: Arrays, keywords: dict[str, object]
) -> tuple[bytearray, list[str]]: ...
def command(arguments: list[str]) -> int: ...
