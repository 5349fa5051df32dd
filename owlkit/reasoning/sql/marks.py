"""Tells a store from an ontology, without the cost of importing anything."""

from os import PathLike
from os.path import isfile


def is_duckdb_file(path: str | PathLike[str]) -> bool:
    try:
        if not isfile(path):  # reading from a pipe would use its bytes up
            return False
        with open(path, "rb") as file:
            header = file.read(16)
    except OSError:
        return False
    return header[8:12] == b"DUCK" and b"\0" in header[12:]
