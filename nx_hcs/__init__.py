"""Exact counts of cliques, defective cliques and plexes in NetworkX graphs."""

# The public names load on first use: NetworkX imports this package to find its backend,
# and the command line's --help should not wait for NumPy.
from importlib import import_module as _import_module

__version__ = "0.2.0"

_MODULES = {
    "motif_communities": "applications.communities",
    "predict_links": "applications.links",
    "motif_conductance": "applications.motifs",
    "motif_graph": "applications.motifs",
    "core_preserving_random_graph": "applications.null_model",
    "graph_profile": "applications.profiles",
    "subgraph_ratio_profile": "applications.profiles",
    "prepare": "core.conversion",
    "count_cliques": "api.counting",
    "count_defective_cliques": "api.counting",
    "count_plexes": "api.counting",
    "draw_counts": "drawing",
    "draw_profiles": "drawing",
    "draw_recursion_tree": "drawing",
    "draw_sets": "drawing",
    "estimate_cliques": "api.estimating",
    "estimate_defective_cliques": "api.estimating",
    "estimate_plexes": "api.estimating",
    "Estimate": "sampling.intervals",
    "example_graph": "explain",
    "recursion_tree": "explain",
    "search_statistics": "explain",
    "PreparedGraph": "core.graph",
    "find_cliques": "api.finding",
    "find_defective_cliques": "api.finding",
    "find_plexes": "api.finding",
    "maximum_clique": "api.finding",
    "maximum_defective_clique": "api.finding",
    "maximum_plex": "api.finding",
    "count_hereditary": "api.hereditary",
    "enumerate_hereditary": "api.hereditary",
    "read_graph": "io",
    "enumerate_cliques": "api.listing",
    "enumerate_defective_cliques": "api.listing",
    "enumerate_plexes": "api.listing",
    "precompile": "precompiling",
    "HereditaryProperty": "reference.properties",
}

__all__ = [
    "Estimate",
    "HereditaryProperty",
    "PreparedGraph",
    "core_preserving_random_graph",
    "count_cliques",
    "count_defective_cliques",
    "count_hereditary",
    "count_plexes",
    "draw_counts",
    "draw_profiles",
    "draw_recursion_tree",
    "draw_sets",
    "enumerate_cliques",
    "enumerate_defective_cliques",
    "enumerate_hereditary",
    "enumerate_plexes",
    "estimate_cliques",
    "estimate_defective_cliques",
    "estimate_plexes",
    "example_graph",
    "find_cliques",
    "find_defective_cliques",
    "find_plexes",
    "graph_profile",
    "maximum_clique",
    "maximum_defective_clique",
    "maximum_plex",
    "motif_communities",
    "motif_conductance",
    "motif_graph",
    "precompile",
    "predict_links",
    "prepare",
    "read_graph",
    "recursion_tree",
    "search_statistics",
    "subgraph_ratio_profile",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from nx_hcs.api.counting import count_cliques, count_defective_cliques, count_plexes
    from nx_hcs.api.estimating import estimate_cliques, estimate_defective_cliques, estimate_plexes
    from nx_hcs.api.finding import (
        find_cliques,
        find_defective_cliques,
        find_plexes,
        maximum_clique,
        maximum_defective_clique,
        maximum_plex,
    )
    from nx_hcs.api.hereditary import count_hereditary, enumerate_hereditary
    from nx_hcs.api.listing import enumerate_cliques, enumerate_defective_cliques, enumerate_plexes
    from nx_hcs.applications.communities import motif_communities
    from nx_hcs.applications.links import predict_links
    from nx_hcs.applications.motifs import motif_conductance, motif_graph
    from nx_hcs.applications.null_model import core_preserving_random_graph
    from nx_hcs.applications.profiles import graph_profile, subgraph_ratio_profile
    from nx_hcs.core.conversion import prepare
    from nx_hcs.core.graph import PreparedGraph
    from nx_hcs.drawing import draw_counts, draw_profiles, draw_recursion_tree, draw_sets
    from nx_hcs.explain import example_graph, recursion_tree, search_statistics
    from nx_hcs.io import read_graph
    from nx_hcs.precompiling import precompile
    from nx_hcs.reference.properties import HereditaryProperty
    from nx_hcs.sampling.intervals import Estimate
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'nx_hcs' has no attribute {name!r}")
        value = getattr(_import_module(f"nx_hcs.{_MODULES[name]}"), name)
        if not isinstance(value, type):
            value = _import_module("nx_hcs.core.slips").public(value)
        return globals().setdefault(name, value)  # the same one for threads that race here


del TYPE_CHECKING


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
