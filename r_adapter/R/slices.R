# From a column of slices, or from several graphs, to one graph and its slices.

# Each edge has a place among the `names`. So has each of the vertices that are `listed`, which are
# in their slice even without an edge.
new_slices <- function(names, of_edges, listed = integer(), of_listed = integer()) {
  list(
    names = names, count = length(names), of_edges = as.integer(of_edges),
    listed = as.integer(listed), of_listed = as.integer(of_listed)
  )
}

read_by_column <- function(graph, reading) {
  graph <- read_graph(graph, reading)
  names <- in_order_of_time(graph$groups$slices)
  list(graph = graph, slices = new_slices(names, match(graph$groups$slices, names)))
}

# A symmetric matrix as edges. If they are to be directed, each leads both ways.
with_ends <- function(graph, directed) {
  columns <- graph$columns
  if (!is.null(columns)) {
    ends <- cbind(columns$rows + 1L, rep.int(seq_len(graph$count), diff(columns$starts)))
    kept <- directed | ends[, 1] <= ends[, 2]
    graph[c("ends", "weights", "directed")] <- list(c(ends[kept, ]), columns$values[kept], directed)
  }
  graph
}

# What identifies the vertices from slice to slice, or NULL for their indices.
slice_keys <- function(graph) {
  keys <- graph$names %||% graph$attributes[["id"]]
  if (!is.null(keys)) check_distinct(as_text(keys), "A slice has the vertex ")
}

read_each <- function(graphs, slices, reading) {
  if (!is.list(graphs) || is.object(graphs) || length(graphs) == 0) {
    refuse(
      "Pass `slices`, which names the column or the attribute with the slice of each edge. ",
      "Or pass a list with a graph for each slice."
    )
  }
  parts <- Map(function(graph, name) {
    withCallingHandlers(read_graph(graph, reading), error = function(cause) {
      refuse("In the slice ", shown(name), ": ", conditionMessage(cause))
    })
  }, graphs, slices)
  is_directed <- function(parts) vapply(parts, `[[`, logical(1), "directed")
  parts <- lapply(unname(parts), with_ends, any(is_directed(parts)))
  if (length(unique(is_directed(parts))) > 1) {
    refuse("Some slices are directed, and others are not. Pass directed = TRUE or FALSE.")
  }
  parts
}

# The vertices of all slices, which the core orders as those of one table.
joined_vertices <- function(parts, keys) {
  counts <- vapply(parts, `[[`, numeric(1), "count")
  has_keys <- unique(lengths(keys)[counts > 0] > 0)
  if (length(has_keys) > 1) {
    refuse("The vertices of some slices have names, and those of others have none.")
  }
  if (!isTRUE(has_keys)) {
    return(new_graph(max(counts)))
  }
  keys <- unlist(keys)
  sides <- unlist(lapply(parts, `[[`, "sides"))
  if (length(sides) < length(keys) || nlevels(sides) != 2) {
    return(new_graph(length(unique(keys)), names = unique(keys)))
  }
  names <- lapply(split(keys, sides), unique)
  for (shared in intersect(names[[1]], names[[2]])) {
    refuse(.Call(C_refusal_of_shared_id, levels(sides)[1], levels(sides)[2], shared))
  }
  are_marked <- all(startsWith(keys, paste0(sides, ":")))
  ids <- Map(substring, names, 1 + are_marked * (nchar(levels(sides)) + 1))
  new_two_sides(ids, levels(sides), are_marked, NULL, NULL, FALSE)
}

read_graphs <- function(graphs, reading) {
  slices <- names(graphs) %||% seq_along(graphs)
  parts <- read_each(graphs, slices, reading)
  check_distinct(slices, "The list has the slice ")
  keys <- lapply(parts, slice_keys)
  graph <- joined_vertices(parts, keys)
  places <- Map(function(part, its) {
    if (is.null(its)) seq_len(part$count) else match(its, graph$names)
  }, parts, keys)
  ends <- Map(function(part, its) matrix(its[part$ends], ncol = 2), parts, places)
  sizes <- vapply(ends, nrow, numeric(1))
  graph$ends <- as.integer(do.call(rbind, ends))
  graph$weights <- unlist(Map(function(part, size) part$weights %||% rep(1, size), parts, sizes))
  graph$directed <- parts[[1]]$directed
  list(graph = graph, slices = new_slices(
    slices, rep(seq_along(parts), sizes), unlist(places), rep(seq_along(parts), lengths(places))
  ))
}
