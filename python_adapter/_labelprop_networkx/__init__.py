"""What NetworkX is told of the backend.

It asks at each import of its own, so this is a package apart, which imports nothing.
"""


def backend_info() -> dict[str, object]:
    variants = {
        "label_propagation_communities": "``retention``, with a fixed seed",
        "asyn_lpa_communities": "``retention``",
        "fast_label_propagation_communities": "``active-list``",
        "louvain_communities": "``multilevel``",
        "louvain_partitions": "``multilevel``",
        "leiden_communities": "``multilevel``, or ``correlation`` for the constant Potts model",
        "leiden_partitions": "``multilevel``, or ``correlation`` for the constant Potts model",
    }
    functions = {name: {"additional_docs": f"It runs {each}."} for name, each in variants.items()}
    return {
        "backend_name": "labelprop",
        "project": "labelprop",
        "package": "labelprop",
        "short_summary": "Parallel, repeatable community detection in C++.",
        "functions": {**functions, "modularity": {}},
    }
