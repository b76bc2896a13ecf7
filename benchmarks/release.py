"""This source and an earlier release, side by side, for figures that compare the two."""

import io
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

RELEASE = "067824f"
ROOT = Path(__file__).parents[1]


@contextmanager
def sources() -> Iterator[dict[str, Path]]:
    """Each one's folder, by name. `python -m viz_app` runs the current folder's source."""
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        yield {RELEASE: Path(folder), "now": ROOT}
