"""Integral, weakly fundamental and fundamental bases: a search from above, and bounds from below."""

from certify.bases.search.blocks import Found, minimise
from certify.bases.search.instance import Instance

__all__ = ["Found", "Instance", "minimise"]
