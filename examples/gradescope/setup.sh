#!/bin/sh
# Gradescope runs this once, to build its image. That has Python 3.10, so uv supplies a newer one.
set -eu
cd "${AUTOGRADER:-/autograder}"
export UV_PYTHON_INSTALL_DIR="$PWD/python" # The user nobody cannot read uv's usual folder.
python3 -m pip install --target uv uv
uv/bin/uv venv --python ">=3.11" venv
uv/bin/uv pip install --python venv/bin/python --compile-bytecode source/feasible_flow-*.whl
