"""Short names for generated vertices, which suggest whether each is a supply or a demand."""

from collections.abc import Mapping

from solver.model.amounts import Amount
from solver.model.network import Vertex

ROOT = "Hub"
SUPPLIES = ("Mine", "Well", "Farm", "Mill", "Dam", "Lake", "Kiln", "Pit", "Silo", "Wood")
DEMANDS = ("Town", "Port", "City", "Inn", "Camp", "Fort", "Shop", "Hall", "Zoo", "Spa")
OTHERS = ("Ford", "Gate", "Bay", "Peak", "Glen", "Yard", "Cove", "Moor", "Dock", "Elm")


def name_vertices(imports: Mapping[Vertex, Amount], root: Vertex) -> dict[Vertex, str]:
    """Name the vertices after places, such as Mine, or number them if there are too many."""
    if len(imports) > 1 + len(SUPPLIES + DEMANDS + OTHERS):
        return {v: str(i) for i, v in enumerate(imports, 1)}
    pools = {1: list(SUPPLIES), -1: list(DEMANDS), 0: list(OTHERS)}
    names = {root: ROOT}
    for v, b in sorted(imports.items(), key=lambda item: min(item[1], -item[1])):  # largest first
        if v != root:
            pool = pools[(b > 0) - (b < 0)]
            names[v] = pool.pop(0) if pool else max(pools.values(), key=len).pop()
    return names
