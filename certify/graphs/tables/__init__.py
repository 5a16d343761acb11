"""Tables with one arc a row: edge lists, CSV and TSV, PESPlib, TimPassLib and LinTim."""

from certify.graphs.tables.reader import read_table

__all__ = ["read_table"]
