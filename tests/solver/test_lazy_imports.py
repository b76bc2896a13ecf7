"""The paper's method loads no other method, no study and no solver for large networks."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ON_DEMAND = re.compile(
    r"networkx|solver\.(algorithms\.(?!entries|haeupler_tarjan)|large|studies|model\.formulas)"
    r"|viz_app\.stories\.(wheels|lowpoint|goldberg_rao|augmenting_paths)"
)


@pytest.mark.parametrize("call", ["from solver import solve", "from viz_app.stories import tell"])
def test_the_papers_method_loads_only_the_core(call):
    code = f"import sys, solver; {call} as run; run(solver.read('opening')); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[2])
    assert list(filter(ON_DEMAND.match, loaded.decode().split())) == []
