"""Size limits for files. Readers check each limit as soon as they know the count."""

from solver.model.errors import InputError

MEGABYTE = 2**20
MAX_BYTES = 200 * MEGABYTE
MAX_UPLOAD_BYTES = 20 * MEGABYTE
MAX_VERTICES = 1_000_000
MAX_ARCS = 4_000_000
MAX_DEPTH = 100
MAX_ROWS = 2**20  # on a sheet: Excel's own limit
MAX_CELLS = 50_000_000  # on a sheet, with the empty ones before a row's last value
MAX_FIELDS = 20_000  # on one row or element; a spreadsheet has at most 16,384 columns


def check_size(size: int, most: int, what: str = "The file") -> None:
    if size > most:
        limit = f"{most // MEGABYTE} MB" if most % MEGABYTE == 0 else f"{most:,} bytes"
        raise InputError(f"{what} is larger than the limit of {limit}.")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"The file is past the limit of {MAX_VERTICES:,} vertices.")


def check_arcs(count: int) -> None:
    if count > MAX_ARCS:
        raise InputError(f"The file is past the limit of {MAX_ARCS:,} arcs.")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"The file is nested past the limit of {MAX_DEPTH} levels.")


def check_fields(count: int, line: int) -> None:
    if count > MAX_FIELDS:
        raise InputError(f"Line {line} is past the limit of {MAX_FIELDS:,} fields.")
