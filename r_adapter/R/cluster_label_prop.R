# The stand-in for igraph's function. It follows igraph's rules, and not those of
# cluster_labelprop(): vertices go by their indices, and nothing is matched by name.

cluster_label_prop <- function(graph, weights = NULL, ..., mode = c("out", "in", "all"),
                               initial = NULL, fixed = NULL) {
  if (!inherits(graph, "igraph")) {
    refuse("`graph` is ", shown(graph), ". It must be an igraph graph.")
  }
  mode <- as_choice(tolower(mode[1]), "mode", modes)
  # Before igraph 1.6, `initial` and `fixed` were the third and the fourth argument.
  given <- Filter(Negate(is.null), list(initial = initial, fixed = fixed))
  start <- do.call(igraph_start, c(given, list(...), .count = igraph::vcount(graph)))
  copy <- new_graph(
    igraph::vcount(graph), igraph::as_edgelist(graph, names = FALSE),
    igraph_rule_weights(graph, weights), igraph::is_directed(graph) && mode != "all"
  )
  check_weights(copy, may_be_negative = FALSE, may_all_be_zero = TRUE)
  threads <- as_threads(0)
  request <- new_request(
    as_variant("classic"), as_seed(NULL), threads,
    mode = mode_code(mode), flood_unreached = TRUE, initial = start$initial, fixed = start$fixed
  )
  with_copy(copy, copy$directed, threads, function(held) {
    membership <- detect(held, request, copy$count)$communities
    new_communities(list(
      membership = membership,
      modularity = .Call(C_modularity, held, membership, threads),
      names = if (igraph::igraph_opt("add.vertex.names")) igraph::vertex_attr(graph)[["name"]],
      vcount = copy$count,
      algorithm = "label propagation"
    ))
  })
}

# An infinite weight stands for the greatest finite one.
igraph_rule_weights <- function(graph, weights) {
  weights <- weights %||% igraph::edge_attr(graph)[["weight"]]
  if (!all(is.na(weights))) {
    pmin(as_weights(weights, igraph::ecount(graph), "`weights`"), .Machine$double.xmax)
  }
}

check_length <- function(values, name, count) {
  if (length(values) != count) {
    refuse("`", name, "` has ", length(values), " values, but the graph has ", count, " vertices.")
  }
  values
}

igraph_initial <- function(initial, count) {
  initial <- trunc(check_length(as.numeric(initial), "initial", count))
  if (any(initial > count, na.rm = TRUE)) {
    refuse(
      "Vertex ", which.max(initial), " has the initial label ", as_text(max(initial, na.rm = TRUE)),
      ". No label may exceed the number of vertices."
    )
  }
  as.integer(replace(initial, is.na(initial) | initial < 0, -1))
}

# The members `initial` and `fixed` of the request.
igraph_start <- function(initial = NULL, fixed = NULL, .count) {
  labels <- if (!is.null(initial)) igraph_initial(initial, .count)
  flags <- if (!is.null(fixed)) check_length(as.logical(fixed), "fixed", .count)
  if (anyNA(flags)) {
    refuse("`fixed` is NA for vertex ", which(is.na(flags))[1], ". It must be TRUE or FALSE.")
  }
  if (!is.null(flags) && is.null(labels)) {
    warn("The fixed vertices are ignored, since there are no initial labels.")
    flags <- NULL
  } else if (any(flags & labels < 0)) {
    warn("Fixed vertices that are unlabeled are treated as not fixed.")
  }
  list(initial = as.integer(labels), fixed = as.integer(flags))
}
