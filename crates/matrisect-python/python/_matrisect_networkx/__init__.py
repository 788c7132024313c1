"""What NetworkX is told about the backend. Every `import networkx` loads this, so it stands outside
the package and imports neither NumPy nor the extension."""

from typing import Any

_FUNCTIONS = (
    "hopcroft_karp_matching",
    "maximum_branching",
    "maximum_spanning_arborescence",
    "minimal_branching",
    "minimum_branching",
    "minimum_spanning_arborescence",
    "minimum_weight_full_matching",
    "to_vertex_cover",
)


def backend_info() -> dict[str, Any]:
    return {
        "backend_name": "matrisect",
        "project": "matrisect",
        "package": "matrisect",
        "short_summary": "Branchings and bipartite matchings, by matroid intersection.",
        "functions": {name: {} for name in _FUNCTIONS},
    }
