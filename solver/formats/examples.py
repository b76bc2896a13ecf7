"""The example networks that come with the package."""

from pathlib import Path

OPENING = "00_opening"


def example_paths() -> dict[str, Path]:
    """Map the name of each bundled example network to its path, in teaching order."""
    package = Path(__file__).parents[1]
    # A wheel has them inside the package; a checkout has them beside it.
    folder = package / "examples"
    folder = folder if folder.is_dir() else package.parent / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.json"))}


def find_example(name: str) -> Path | None:
    """Find an example network's file by a name: `00_opening`, `opening` or `00_opening.json`."""
    wanted = name.removesuffix(".json").replace("-", "_").lower()
    for stem, path in example_paths().items():
        if wanted in (stem, stem.partition("_")[2]):
            return path
    return None
