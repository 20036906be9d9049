# What the caller knows about the vertices: labels, which of them are fixed, and weights.

by_name <- function(values, name, graph, may_be_gone) {
  keys <- names(values)
  for (each in list(keys, graph$names)) {
    if (anyDuplicated(each) > 0) {
      refuse(
        "`", name, "` is matched to the vertices by name, but ", shown(each[anyDuplicated(each)]),
        " occurs twice. To match by position, pass unname(", name, ")."
      )
    }
  }
  is_known <- keys %in% graph$names
  if (!all(is_known) && !(may_be_gone && any(is_known))) {
    refuse("`", name, "` has the name ", shown(keys[!is_known][1]), ", which is no vertex.")
  }
  values[match(graph$names, keys)]
}

# A result stands for its membership, and the name of an attribute for its values.
plain_values <- function(values, graph) {
  if (inherits(values, "communities")) {
    return(stats::setNames(values$membership, values$names))
  }
  if (is_text(values) && is.null(names(values)) && values %in% names(graph$attributes)) {
    return(unname(graph$attributes[[values]]))
  }
  if (inherits(values, "membership")) unclass(values) else values
}

# One value for each vertex. Values with names may leave vertices out, which get NA.
per_vertex <- function(values, name, graph, may_be_gone = FALSE) {
  values <- plain_values(values, graph)
  if (!is.atomic(values)) {
    refuse("`", name, "` is ", shown(values), ". It must be a vector or a factor.")
  }
  is_named <- !is.null(names(values)) && !is.null(graph$names)
  if (is_named && !identical(names(values), graph$names)) {
    values <- by_name(values, name, graph, may_be_gone)
  }
  if (length(values) != graph$count) {
    refuse(
      "`", name, "` is ", shown(values), ", but the graph has ", graph$count, " vertices. Pass a ",
      "value for each, values with the names of vertices, or the name of an attribute."
    )
  }
  unname(values)
}

# In the core's order.
vertex_factors <- function(values, name, graph) {
  if (is.null(values)) {
    return(numeric())
  }
  values <- per_vertex(values, name, graph)
  place <- if (is.numeric(values)) which(!is.finite(values) | values < 0)[1] else 1
  if (!is.na(place)) {
    refuse(
      "`", name, "` is ", shown(values[place]), " for the vertex ", vertex_label(graph, place),
      ". It must be a finite number, and not negative."
    )
  }
  as.numeric(values)[graph$order]
}

# A negative number is no label, as in igraph.
as_labels <- function(values, name, graph) {
  values <- per_vertex(values, name, graph, may_be_gone = name == "initial")
  if (is.numeric(values)) replace(values, which(values < 0), NA) else values
}

# Puts the labels of `top` over those of `base`.
overlaid <- function(base, top) {
  if (is.factor(base) || is.factor(top)) {
    levels <- union(levels(as.factor(top)), levels(as.factor(base)))
    base <- factor(base, levels)
    top <- factor(top, levels)
  }
  replace(base, !is.na(top), top[!is.na(top)])
}

fixed_flags <- function(fixed, labels, graph) {
  if (is.null(labels)) {
    refuse("`fixed` says which labels stay, but there are no `initial` ones.")
  }
  if (isTRUE(fixed) && is.null(names(fixed))) {
    return(!is.na(labels))
  }
  per_vertex(fixed, "fixed", graph) %in% TRUE
}

# The label of each vertex or NA, as `labels`, and the flags `is_fixed`. Each may be NULL.
known_labels <- function(initial, fixed, graph) {
  labels <- if (!is.null(initial)) as_labels(initial, "initial", graph)
  fixed <- plain_values(fixed, graph)
  if (is.null(fixed) || isFALSE(fixed)) {
    return(list(labels = labels, is_fixed = NULL))
  }
  if (is.logical(fixed)) {
    return(list(labels = labels, is_fixed = fixed_flags(fixed, labels, graph)))
  }
  seeds <- as_labels(fixed, "fixed", graph)
  if (!is.null(labels) && is.numeric(seeds) && all(seeds %in% 0:1)) {
    refuse("`fixed` has only 0 and 1. Pass flags as TRUE and FALSE, or labels as a factor.")
  }
  list(labels = overlaid(labels %||% seeds, seeds), is_fixed = !is.na(seeds))
}

# The labels that occur, ascending. The core knows each by its place here, counted from 0.
classes_of <- function(labels) {
  if (!is.null(labels)) sort(unique(labels), method = "radix")
}

label_codes <- function(labels) {
  match(labels, classes_of(labels), nomatch = 0L) - 1L
}
