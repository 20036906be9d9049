# Every kind of graph is first read into the list that `new_graph` makes. The functions that do so
# take a `reading`: a list of what the caller says about the graph.

new_reading <- function(weights = NULL, directed = NULL, source = NULL, target = NULL,
                        vertices = NULL, two_sides = NULL, threads = 0L,
                        layers = NULL, layer_shares = NULL, slices = NULL, has_ids = FALSE) {
  list(
    weights = weights,
    ignores_weights = isFALSE(weights) || identical(is.atomic(weights) & is.na(weights), TRUE),
    directed = as_optional_flag(directed, "directed"),
    source = source,
    target = target,
    vertices = vertices,
    two_sides = as_optional_flag(two_sides, "two_sides"),
    threads = threads,
    has_ids = has_ids, # A matrix of edges is then read as a data frame is.
    groups = Filter(Negate(is.null), list(slices = slices, layers = layers)),
    layer_shares = layer_shares
  )
}

# `ends` has all sources and then all targets, as places among the vertices. A symmetric sparse
# matrix has its `columns` in place of those. The core's vertices are sorted by their `keys`, so
# that a graph with names has the same communities in any order. A reader may then set `is_table`,
# for edges that do not say whether they have directions, `has_loops`, `weights_from` and
# `groups`.
new_graph <- function(count, ends = NULL, weights = NULL, directed = FALSE, names = NULL,
                      keys = names, sides = NULL, attributes = list(), columns = NULL) {
  is_sorted <- !is.null(keys) && !anyNA(keys)
  list(
    count = as.numeric(count),
    ends = as.integer(ends),
    weights = weights,
    columns = columns,
    has_loops = TRUE,
    is_table = FALSE,
    directed = directed,
    names = names,
    order = if (is_sorted) as.integer(.Call(C_order_by_name, keys)) else seq_len(count),
    sides = sides,
    attributes = attributes
  )
}

# The vertices of the first side, and then those of the second. If they `are_marked`, a name begins
# with the title of its side.
new_two_sides <- function(names, titles, are_marked, ends, weights, directed) {
  keys <- unlist(names, use.names = FALSE)
  sides <- factor(rep(titles, lengths(names)), titles)
  marked <- if (are_marked) paste(sides, keys, sep = ":") else keys
  new_graph(length(keys), ends, weights, directed, marked, keys, sides)
}

read_graph <- function(graph, reading) {
  with_layers(read_any_kind(graph, reading), reading$layer_shares)
}

read_any_kind <- function(graph, reading) {
  if (inherits(graph, "igraph")) {
    return(read_igraph(graph, reading))
  }
  if (is.data.frame(graph)) {
    return(read_frame(graph, reading))
  }
  if (is.matrix(graph)) {
    return(read_dense(graph, reading))
  }
  if (isS4(graph) && methods::is(graph, "Matrix")) {
    return(read_sparse(graph, reading))
  }
  refuse(
    "`graph` is ", shown(graph), ". It must be an igraph graph, a data frame of edges or a matrix.",
    if (inherits(graph, "Seurat")) " For a Seurat object, call find_clusters()."
  )
}

refuse_unused <- function(reading, arguments, kind) {
  for (name in arguments) {
    if (!is.null(reading[[name]])) {
      refuse("`", name, "` does not apply to ", kind, ".")
    }
  }
}

# Text that spells numbers counts, as it does in a file. So do the labels of a factor.
as_weights <- function(values, count, origin) {
  numbers <- if (is.factor(values)) as.character(values) else values
  numbers <- if (is.atomic(numbers)) suppressWarnings(as.numeric(numbers))
  if (is.null(numbers) || (anyNA(numbers) && any(is.na(numbers) & !is.na(values)))) {
    refuse(origin, " must hold numbers. To leave the weights out, pass weights = NA.")
  }
  if (length(numbers) != count) {
    refuse(origin, " has ", length(numbers), " values, but the graph has ", count, " edges.")
  }
  numbers
}

vertex_names <- function(graph) {
  graph$names %||% seq_len(graph$count)
}

vertex_label <- function(graph, place) {
  if (is.null(graph$names)) as_text(place) else shown(graph$names[place])
}

edge_label <- function(graph, place) {
  ends <- if (is.null(graph$columns)) {
    graph$ends[place + c(0, length(graph$ends) / 2)]
  } else {
    c(graph$columns$rows[place] + 1, findInterval(place - 1, graph$columns$starts))
  }
  paste("The edge from", vertex_label(graph, ends[1]), "to", vertex_label(graph, ends[2]))
}

# Returns whether a weight is negative.
check_weights <- function(graph, may_be_negative, may_all_be_zero = FALSE) {
  weights <- graph$weights %||% graph$columns$values
  if (length(weights) == 0) {
    return(FALSE)
  }
  limits <- c(min(weights), max(weights))
  if (!all(is.finite(limits))) {
    place <- which(!is.finite(weights))[1]
    refuse(
      edge_label(graph, place), " has the weight ", weights[place],
      ". Weights must be finite numbers. To leave them out, pass weights = NA."
    )
  }
  if (limits[1] < 0 && !may_be_negative) {
    refuse(
      edge_label(graph, which.min(weights)), " has the weight ", limits[1],
      ". Only the variant 'correlation' takes negative weights."
    )
  }
  if (all(limits == 0) && !may_all_be_zero) {
    refuse("All weights are 0. To leave them out, pass weights = NA.")
  }
  limits[1] < 0
}

# Returns `use(held)`, where `held` is the core's copy of the graph.
with_copy <- function(graph, directed, threads, use) {
  held <- .Call(C_hold_graph, graph, directed, threads)
  on.exit(.Call(C_release_graph, held))
  use(held)
}

# On two sides, each edge leads from the first to the second. Directed modularity is then Barber's,
# which `multilevel` maximizes.
is_searched_directed <- function(graph) {
  graph$directed || !is.null(graph$sides)
}

# Returns `use(held)`. `held$searched` is for the search, and `held$measured` is the graph as the
# caller has it. Mostly they are one copy.
with_copies <- function(graph, threads, use) {
  with_copy(graph, is_searched_directed(graph), threads, function(searched) {
    use_both <- function(measured) use(list(searched = searched, measured = measured))
    if (graph$directed == is_searched_directed(graph)) {
      return(use_both(searched))
    }
    with_copy(graph, FALSE, threads, use_both)
  })
}

# From a value for each of the core's vertices to one for each of the caller's.
from_core <- function(values, graph) {
  replace(values, graph$order, values)
}
