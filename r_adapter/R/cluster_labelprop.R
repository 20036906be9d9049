# The package's main function. man/cluster_labelprop.Rd describes it.

cluster_labelprop <- function(graph, variant = "balanced", weights = NULL, resolution = 1,
                              seed = NULL, threads = 0, ...,
                              initial = NULL, fixed = NULL, discover = FALSE,
                              confidence = FALSE, levels = FALSE, divide_above = NULL,
                              statistics = FALSE, mode = "all", directed = NULL,
                              source = NULL, target = NULL, vertices = NULL, two_sides = NULL,
                              layers = NULL, layer_shares = NULL,
                              preference = NULL, vertex_weights = NULL, vertex_in_weights = NULL,
                              connected = FALSE, max_rounds = 1000, progress = FALSE) {
  variant <- as_variant(variant, list(resolution = if (!missing(resolution)) resolution, ...))
  threads <- as_threads(threads)
  mode <- as_choice(mode, "mode", modes)
  wants_statistics <- as_flag(statistics, "statistics")
  graph <- read_graph(graph, new_reading(
    weights, directed, source, target, vertices, two_sides, threads, layers, layer_shares
  ))
  if (mode != "all" && is.null(directed) && graph$is_table) {
    refuse("mode = '", mode, "' needs directions, but a table has none. Pass directed = TRUE.")
  }
  graph$is_signed <- check_weights(graph, variant$is_signed)
  known <- known_labels(initial, fixed, graph)
  request <- new_request(
    variant, as_seed(seed), threads,
    mode = if (graph$directed) mode_code(mode) else 0L,
    max_rounds = as_count(max_rounds, "max_rounds"),
    connected = as_flag(connected, "connected"),
    discover = as_flag(discover, "discover"),
    confidence = as_flag(confidence, "confidence"),
    levels = as_flag(levels, "levels") || !is.null(divide_above),
    divide_above = as_count(divide_above %||% 0, "divide_above"),
    keep_labels = !is.null(known$labels),
    initial = label_codes(known$labels[graph$order]),
    fixed = as.integer(known$is_fixed[graph$order]),
    preference = vertex_factors(preference, "preference", graph),
    vertex_weights = vertex_factors(vertex_weights, "vertex_weights", graph),
    vertex_in_weights = vertex_factors(vertex_in_weights, "vertex_in_weights", graph)
  )
  with_copies(graph, threads, function(held) {
    found <- detect(held$searched, request, graph$count, progress)
    if (!request$keep_labels) {
      warn_of_doubts(held$searched, variant, found, threads)
    }
    result_of(found, held, graph, variant, request, classes_of(known$labels), wants_statistics)
  })
}

# From what the core has `found` to the caller's result, which keeps the graph.
result_of <- function(found, held, graph, variant, request, classes = NULL, statistics = FALSE) {
  found$membership <- renumbered(found$communities, graph, request$keep_labels)
  found$levels <- lapply(found$levels, renumbered, graph, FALSE)
  members <- list(
    membership = from_core(found$membership, graph),
    names = graph$names,
    vcount = graph$count,
    algorithm = paste("labelprop", variant$text),
    labels = classes[from_core(found$communities, graph)],
    confidence = if (request$confidence) from_core(found$confidence, graph),
    memberships = do.call(rbind, lapply(found$levels, from_core, graph)),
    sides = graph$sides,
    weights_from = graph$weights_from,
    seed = request$seed,
    runs = variant$runs
  )
  figures <- figures_of(held, graph, variant, found, statistics, request$threads)
  graph[c("attributes", "groups")] <- NULL
  new_communities(
    c(members, figures, found[c("rounds", "converged")]), "labelprop_communities",
    graph = .Call(C_keep_value, graph)
  )
}

# Numbers from 1 on, without the gaps that known labels may leave. Those keep their order. Other
# communities go by their first vertex in the caller's order, as igraph's do.
renumbered <- function(communities, graph, keeps_order) {
  distinct <- unique(from_core(communities, graph))
  as.numeric(match(communities, if (keeps_order) sort(distinct) else distinct))
}

figures_of <- function(held, graph, variant, found, wants_statistics, threads) {
  modularity_of <- function(membership) .Call(C_modularity, held$measured, membership, threads)
  figures <- list()
  if (graph$is_signed) {
    figures$frustration <- .Call(C_frustration, held$measured, found$membership, threads)
  } else {
    figures$modularity <- found[["modularity"]] %||% modularity_of(found$membership)
    figures$level_modularity <- unlist(lapply(found$levels, modularity_of))
    if (!is.null(graph$sides)) {
      figures$barber_modularity <- .Call(C_modularity, held$searched, found$membership, threads)
    }
  }
  if (wants_statistics) {
    stability <- if (variant$runs > 1) found$confidence else numeric()
    columns <- .Call(C_statistics, held$measured, found$membership, stability, threads)$columns
    columns$stability <- if (length(stability) > 0) columns$stability
    figures$statistics <- as.data.frame(columns)
  }
  figures
}
