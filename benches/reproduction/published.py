"""The authors' own results, from their public repository at commit 94d7f73."""

# The FR energy after 200 iterations, at each layout's own scale: means of ten seeds, then the best
# CN-LBFGS seed. 1138_bus is weighted by its absolute values.
COLUMNS = ("RAND-SIM", "CN-SIM", "RAND-LBFGS", "CN-LBFGS", "best")
ENERGIES = {
    "cycle300": (-101.9, -147.0, -294.7, -303.3, -317.8),
    "jagmesh1": (-55.8, -176.3, -314.36, -314.37, -314.37),
    "btree9": (-145.8, -271.3, -346.5, -366.4, -376.0),
    "1138_bus": (610.4, 496.9, 448.9, 319.8, 281.4),
    "dwt_1005": (26.5, -4.1, -105.3, -112.36, -112.41),
    "dwt_2680": (178.2, -108.6, -910.5, -914.5, -920.8),
    "3elt": (-111.6, -1031.5, -2025.6, -2232.8, -2365.8),
}
AUTHORS = {name: dict(zip(COLUMNS, values, strict=True)) for name, values in ENERGIES.items()}

# On these two generated graphs, the authors' energies fit edges of weight 2. Against weight 1 any
# method would look a fifth better, so both are run.
SEEM_DOUBLED = ("cycle300", "btree9")
DOUBLED = ", weight 2"


def authors(name: str) -> dict[str, float]:
    return AUTHORS[name.removesuffix(DOUBLED)]
