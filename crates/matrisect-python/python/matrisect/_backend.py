"""The NetworkX backend. It works on NetworkX's own graphs, so there is nothing to convert."""

from typing import Any

from .networkx import *  # noqa: F403


def convert_from_nx(graph: Any, **_: Any) -> Any:
    # NetworkX is about to put the result into this cache, and would warn whenever it took it out.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("matrisect", None)
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result
