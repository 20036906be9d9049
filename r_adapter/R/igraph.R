# Reads a graph of igraph or tidygraph.

# The name of the attribute that holds the weights, or NULL.
weight_attribute <- function(attributes) {
  ranks <- vapply(seq_along(attributes), function(i) {
    values <- attributes[[i]]
    rank <- .Call(C_weight_rank, names(attributes)[i], is.numeric(values))
    if (is.na(rank) || all(is.na(values))) NA_real_ else rank
  }, numeric(1))
  if (!all(is.na(ranks))) names(attributes)[which.min(ranks)]
}

edge_attribute <- function(graph, name, argument) {
  attributes <- igraph::edge_attr(graph)
  if (!name %in% names(attributes)) {
    refuse(
      "`", argument, "` is ", shown(name), ", but the edges have no such attribute. They have: ",
      listing(names(attributes)), "."
    )
  }
  attributes[[name]]
}

# The `values` of the weights, and the name of the attribute that they are `from`. Each may be NULL.
igraph_weights <- function(graph, reading) {
  weights <- reading$weights
  if (reading$ignores_weights) {
    return(NULL)
  }
  if (!is.null(weights) && !isTRUE(weights) && !is_text(weights)) {
    return(list(values = as_weights(weights, igraph::ecount(graph), "`weights`")))
  }
  name <- if (is_text(weights)) weights else weight_attribute(igraph::edge_attr(graph))
  if (is.null(name)) {
    return(NULL)
  }
  origin <- paste("The attribute", shown(name))
  values <- edge_attribute(graph, name, "weights")
  list(values = as_weights(values, igraph::ecount(graph), origin), from = name)
}

read_igraph <- function(graph, reading) {
  refuse_unused(reading, c("source", "target", "vertices", "two_sides"), "an igraph graph")
  if (isTRUE(reading$directed) && !igraph::is_directed(graph)) {
    refuse("`directed` is TRUE, but the graph is undirected.")
  }
  attributes <- igraph::vertex_attr(graph)
  names <- attributes[["name"]]
  weights <- igraph_weights(graph, reading)
  read <- new_graph(
    igraph::vcount(graph),
    igraph::as_edgelist(graph, names = FALSE),
    weights$values,
    reading$directed %||% igraph::is_directed(graph),
    names = if (!is.null(names)) as_text(names),
    attributes = attributes
  )
  read$weights_from <- weights$from
  with_groups(read, reading, function(given, name) edge_attribute(graph, given, name))
}
