# What makes communities readable. man/describe_communities.Rd describes these functions.

# The place in `found` of each of the graph's vertices.
matched_places <- function(found, graph) {
  if (is.null(found$names) || is.null(graph$names) || identical(found$names, graph$names)) {
    if (length(found$membership) != graph$count) {
      refuse("`found` has ", length(found$membership), " vertices, the graph ", graph$count, ".")
    }
    return(seq_len(graph$count))
  }
  places <- match(graph$names, as_text(found$names))
  if (anyNA(places)) {
    refuse("`found` has no community for the vertex ", shown(graph$names[is.na(places)][1]), ".")
  }
  places
}

# Returns `use(held, graph, places)`. `places` has the place in `found` of each of the core's
# vertices. Without a `graph`, it takes the one that the result has kept.
with_graph_of <- function(found, graph, reading, use) {
  if (!inherits(found, "communities")) {
    refuse("`found` is ", shown(found), ". It must be a communities object.")
  }
  graph <- if (is.null(graph)) kept_graph(found) else read_graph(graph, reading)
  if (is.null(graph)) {
    refuse("These communities have no graph, as when they were saved. Pass it as `graph`.")
  }
  check_weights(graph, may_be_negative = TRUE)
  places <- matched_places(found, graph)[graph$order]
  with_copy(graph, graph$directed, reading$threads, function(held) use(held, graph, places))
}

kept_graph <- function(found) {
  .Call(C_kept_value, attr(found, "graph"))
}

describe_communities <- function(found, graph = NULL, central = 3, ..., threads = 0) {
  central <- as_count(central, "central")
  reading <- new_reading(..., threads = as_threads(threads))
  with_graph_of(found, graph, reading, function(held, graph, places) {
    stability <- if (isTRUE(found$runs > 1)) found$confidence[places]
    described <- .Call(
      C_describe, held, as.numeric(found$membership[places]), stability %||% numeric(), central,
      reading$threads
    )
    columns <- described$columns
    rows <- seq_along(columns$size)
    members <- vertex_names(graph)[graph$order[described$central]]
    do.call(new_frame, c(columns[names(columns) != "stability"], list(
      central = unname(split(members, factor(rep(rows, pmin(columns$size, central)), rows))),
      stability = if (!is.null(stability)) columns$stability,
      label = found$labels[match(columns$community, found$membership)]
    )))
  })
}

community_graph <- function(found, graph = NULL, ..., threads = 0) {
  reading <- new_reading(..., threads = as_threads(threads))
  with_graph_of(found, graph, reading, function(held, graph, places) {
    membership <- as.numeric(found$membership[places])
    do.call(new_frame, .Call(C_community_graph, held, membership, reading$threads))
  })
}

communities_headline <- function(found) {
  paste0(
    counted(max(0, found$membership)), " of ", counted(found$vcount, "vertex", "vertices"),
    sprintf(", modularity %.3f", found$modularity), sprintf(", frustration %g", found$frustration)
  )
}

print.labelprop_communities <- function(x, ...) {
  sizes <- tabulate(x$membership, max(0, x$membership))
  table <- if (is.null(kept_graph(x))) {
    new_frame(community = order(-sizes), size = sort(sizes, decreasing = TRUE))
  } else {
    describe_communities(x)
  }
  print_table(communities_headline(x), table)
  invisible(x)
}

as.data.frame.labelprop_communities <- function(x, ...) {
  new_frame(
    side = x$sides, vertex = x$names %||% seq_len(x$vcount), community = x$membership,
    label = x$labels, confidence = x$confidence
  )
}

# With an igraph graph as `y`, it is igraph's plot.
plot.labelprop_communities <- function(x, y, ..., graph = NULL, threads = 0) {
  if (!missing(y) && inherits(y, "igraph")) {
    loadNamespace("igraph")
    return(NextMethod())
  }
  reading <- new_reading(..., threads = as_threads(threads))
  draw(with_graph_of(x, if (missing(y)) graph else y, reading, function(held, graph, places) {
    numbers <- seq_len(max(0, x$membership))
    labels <- as_text((x$labels %||% x$membership)[match(numbers, x$membership)])
    .Call(
      C_plot_communities, held, as.numeric(x$membership[places]),
      as_text(vertex_names(graph)[graph$order]), replace(labels, is.na(labels), "none"),
      communities_headline(x)
    )
  }))
}
