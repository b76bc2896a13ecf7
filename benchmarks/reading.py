"""Time and memory of reading ten times the arcs, for each format. Linear is a ratio near 10."""

import argparse
import io
import math
import random
import time
import tracemalloc
from collections.abc import Iterable

from openpyxl import Workbook

from solver import Arc, Network
from solver.formats import READERS, WRITERS, parse, write


def sample(format: str, size: int) -> bytes:
    """A file with about `size` arcs and a quarter as many vertices; a matrix is full."""
    rng, n = random.Random(size), size // 4
    rows = [(i % n + 1, rng.randint(1, n), rng.randint(1, 10**6)) for i in range(size)]
    if format in WRITERS:
        imports = dict.fromkeys(range(1, n + 1), 0) | {1: 1, n: -1}
        return write(Network(imports, [Arc(*row) for row in rows]), format).data
    if format == "xlsx":
        return _workbook([("source", "target", "capacity"), *rows])
    vertices = [(v,) for v in range(1, n + 1)]
    if format == "gml":
        edges = _lines("edge [ source {} target {} capacity {} ]", rows)
        text = f"graph [ directed 1\n{_lines('node [ id {} ]', vertices)}{edges}]"
    elif format == "lgf":
        text = f"@nodes\nlabel\n{_lines('{}', vertices)}@arcs\ncapacity\n{_lines('{} {} {}', rows)}"
    elif format == "tntp":
        text = f"<NUMBER OF NODES> {n}\n<NUMBER OF LINKS> {size}\n<END OF METADATA>\n"
        text += _lines("{} {} {} ;", rows)
    elif format == "algs4":
        text = f"{n} {size}\n{_lines('{} {} {}', rows)}"
    elif format == "matrix":
        side = math.isqrt(size)
        text = (" ".join(str(row[2]) for row in rows[:side]) + "\n") * side
    else:
        text = _lines("v{} -> v{} {}", rows)
    return text.encode()


def _lines(template: str, rows: Iterable[tuple[int, ...]]) -> str:
    return "".join(template.format(*row) + "\n" for row in rows)


def _workbook(rows: Iterable[tuple[object, ...]]) -> bytes:
    book, stream = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def measure(data: bytes) -> tuple[float, int]:
    """The best processor time of three runs, and the peak of memory allocated."""
    times = []
    for _ in range(3):
        start = time.process_time()
        parse(data)
        times.append(time.process_time() - start)
    tracemalloc.start()
    parse(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def main(arcs: int = 4000) -> None:
    print(f"{arcs:,} arcs against {10 * arcs:,}")
    print(f"{'format':10}{'time ratio':>12}{'memory ratio':>14}{'µs an arc':>11}")
    for format in READERS:
        (short, small), (long, large) = (measure(sample(format, m)) for m in (arcs, 10 * arcs))
        print(f"{format:10}{long / short:12.1f}{large / small:14.1f}{long / arcs * 1e5:11.1f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--arcs", type=int, default=4000, help="the smaller size")
    main(parser.parse_args().arcs)
