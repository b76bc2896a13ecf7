"""Parse rows and fields written as program literals: a list of lists, or {'capacity': 3}."""

import re
from collections.abc import Iterator

from solver.formats import limits
from solver.formats.text import File, LineCounter
from solver.formats.unrecognised import Unrecognised
from solver.model.errors import InputError
from solver.model.phrases import quoted

SPACE = r"(?:\s++|\#[^\n]*+|//[^\n]*+)*+"
STRING = r"""(?:"[^"\n]*+"|'[^'\n]*+')"""
ASSIGNMENT = (  # the code that may precede the opening bracket, such as `graph = np.array(`
    rf"{SPACE}(?:(?:import|from) [^\n]*+{SPACE})*+(?:[\w\[\] <>*]{{1,80}}+=\s*+)?(?:[\w.]++\()?"
)
_START = re.compile(
    rf"{ASSIGNMENT}(?P<open>[\[(](?={SPACE}[\[(]{SPACE}[^\[({{\]])|\{{(?={SPACE}\{{))"
)
VALUE = rf"{STRING}|[\w.]++\([^()\n]*+\)|[^\s,\[\](){{}}#'\"]++"
_TOKEN = re.compile(rf"(?:{SPACE},)*+{SPACE}(\{{\s*+(?:{STRING}\s*+:[^{{}}]*+)?\}}|{VALUE}|.|\Z)")
_END = re.compile(rf"(?:,\s*+dtype=[\w.]++)?[\s);]*+{SPACE}\Z")
_PAIR = re.compile(rf"\s*+({STRING})\s*+:\s*+({VALUE}|\([^()]*+\)|\[[^\[\]]*+\])\s*+(?:,|\Z)")
_CALL = re.compile(r"(?:float|int|Decimal|(?:np|numpy)\.\w+)\((.*)\)")
_WORDS = {"None": "", "null": "", "math.inf": "inf", "np.inf": "inf", "numpy.inf": "inf"}


def recognises(file: File) -> bool:
    """Return whether the file starts like a list of lists."""
    return _START.match(file.text) is not None


def rows(file: File) -> Iterator[tuple[int, list[str]]]:
    """Yield the line number and the values of each inner list in a list of lists."""
    text, lines, start = file.text, LineCounter(file.text), _START.match(file.text)
    row: tuple[int, list[str]] | None = None
    for token in _TOKEN.finditer(text, start.end() if start else 0):
        word, line = token[1], lines.at(token.start(1))
        opens, closes = word in ("[", "(", "{"), word in ("]", ")", "}")
        if row is None and opens:
            row = line, []
        elif row is None and closes and _END.match(text, token.end()):
            return
        elif row is None or opens or word in ("", "...", "'", '"'):
            raise Unrecognised(line, [word])
        elif closes:
            yield row
            row = None
        else:
            row[1].append(plain(word))
            limits.check_fields(len(row[1]), line)


def fields(cell: str, place: str) -> list[tuple[str, str]]:
    """Parse a dict literal such as {'capacity': 3} into (name, value) pairs."""
    inside, found, done = cell[1:-1].strip(), [], 0
    while done < len(inside):
        pair = _PAIR.match(inside, done)
        if pair is None:
            raise InputError(f"{place}: {quoted(cell)} is not fields such as {{'capacity': 3}}.")
        found.append((plain(pair[1]), plain(pair[2])))
        done = pair.end()
    return found


def plain(word: str) -> str:
    """Return the text of a literal, without quotation marks or a call such as float(...)."""
    if call := _CALL.fullmatch(word):
        word = call[1].strip()
    return word[1:-1] if word[:1] in "'\"" else _WORDS.get(word, word)
