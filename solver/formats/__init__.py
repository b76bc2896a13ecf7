"""Networks from files."""

import json
from pathlib import Path

from solver.network import Arc, Network
from solver.shipped import find_example


def read(path: str | Path) -> Network:
    data = json.loads((find_example(str(path)) or Path(path)).read_text("utf-8"), parse_float=str)
    return Network(
        {node["id"]: node.get("import", 0) for node in data["nodes"]},
        [Arc(e["source"], e["target"], e.get("capacity")) for e in data["edges"]],
        positions={n["id"]: (float(n["x"]), float(n["y"])) for n in data["nodes"] if "x" in n},
        **{k: v for k, v in data.get("graph", {}).items() if k in ("root", "title", "lesson")},
    )
