"""Find and read a lecture's Markdown, and the networks and pictures that it names."""

import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from solver import InputError
from solver.formats import limits, parse
from solver.formats.examples import find_example
from solver.model.phrases import listed, quoted
from viz_app.documents.lectures import ENDINGS, MAX_BYTES, SHIPPED, Lecture, lecture_text
from viz_app.storyboard.frames import Image

_PART = re.compile(r"^ *(-{3,}|\*{3,}|_{3,}|```run|```question|\. \. \.) *$|\\pause", re.MULTILINE)
_TABLE = re.compile(r"^[ :|-]*(-:? *\||\| *:?-)[ :|-]*$", re.MULTILINE)

_SHIPPED = Path(__file__).with_name("shipped")


@cache
def shipped(name: str) -> Lecture:
    return Lecture(f"{name}.md", (_SHIPPED / f"{name}.md").read_text("utf-8"))


def is_lecture(name: str) -> bool:
    """Return whether a file name given by the user refers to a lecture, and not to a network.

    Markdown with no slide break is a network if it is only a table, or its table parses as one.
    """
    path = Path(name)
    if path.suffix.lower() not in ENDINGS:
        return name in SHIPPED and not path.is_file()
    text = read_lecture(name).text
    if _PART.search(text) or not _TABLE.search(text):
        return True
    try:
        parse(text.encode(), name=name)
    except InputError:
        return not all("|" in line for line in text.split("\n") if line.strip())
    return False


def read_lecture(name: str) -> Lecture:
    """Read the lecture file `name`, or the built-in lecture of that name if there is no file."""
    path = Path(name)
    if name in SHIPPED and not path.is_file():
        return shipped(name)
    if not path.is_file():
        raise InputError(
            f"There is no file called '{name}'. The shipped lectures are {listed(SHIPPED)}."
        )
    return Lecture(name, lecture_text(_read(path, MAX_BYTES), name), folder=path.parent)


def _read(path: Path, limit: int) -> bytes:
    try:
        limits.check_size(path.stat().st_size, limit, quoted(path.name))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read '{path}': {error.strerror}.") from None


class Files:
    """The files that a lecture may read: those in its folder, its uploads, and the examples."""

    def __init__(self, lecture: Lecture) -> None:
        self.lecture = lecture
        self.images: dict[str, Image] = {}
        self.undrawable = ""  # the name of an SVG that has crashed the renderer

    def content(self, name: str, example: bool = False) -> bytes:
        folder, files = self.lecture.folder, self.lecture.files
        if folder and os.path.isfile(folder / name):  # noqa: PTH113 - Path's raises on a long name
            return _read(folder / name, limits.MAX_BYTES)
        if (own := PureWindowsPath(name).name) in files:  # an upload has no folders
            return files[own]
        if example and (path := find_example(name)):
            return path.read_bytes()
        what = "no file or example" if example else "no file"
        where = "beside the lecture" if folder else "among the files given with the lecture"
        raise InputError(f"There is {what} called {quoted(name, 80)} {where}.")

    def image(self, name: str, warn: Callable[[str], None]) -> Image:
        """Load and cache a picture. Its name may be percent-encoded, as in "my%20graph.png"."""
        if "://" in name or name.startswith(("//", "data:")):
            raise InputError(
                "A lecture works offline. Save the picture beside it, and name the file."
            )
        if name not in self.images:
            from viz_app.course.lecture.pictures import Undrawable, load_image

            if self.undrawable:
                raise InputError(f"This picture was not tried, since {self.undrawable} failed.")
            try:
                self.images[name] = load_image(self.content(unquote(name)), name, warn)
            except Undrawable:
                self.undrawable = quoted(name)
                raise
        return self.images[name]
