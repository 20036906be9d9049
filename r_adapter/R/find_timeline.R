# Communities over slices of time. man/find_timeline.Rd describes these functions.

find_timeline <- function(graph, slices = NULL, coupling = 1, resolution = 1, weights = NULL,
                          seed = NULL, threads = 0, cycles = 0, directed = NULL,
                          source = NULL, target = NULL, two_sides = NULL,
                          layers = NULL, layer_shares = NULL, max_rounds = 1000, progress = FALSE) {
  if (!is_number(coupling)) {
    refuse("`coupling` is ", shown(coupling), ". It must be one number.")
  }
  request <- new_request(
    as_variant("multilevel", list(resolution = resolution, cycles = cycles)),
    as_seed(seed), as_threads(threads),
    max_rounds = as_count(max_rounds, "max_rounds")
  )
  reading <- new_reading(
    weights, directed, source, target, NULL, two_sides, request$threads,
    layers, layer_shares, slices,
    has_ids = TRUE
  )
  sliced <- if (is.null(slices)) read_graphs(graph, reading) else read_by_column(graph, reading)
  graph <- sliced$graph
  check_weights(graph, may_be_negative = FALSE)
  found <- with_progress(request, graph$count, progress, function(request) {
    has_directions <- is_searched_directed(graph)
    .Call(C_detect_timeline, graph, sliced$slices, has_directions, as.numeric(coupling), request)
  })
  warn_of_limits(found)
  names <- sliced$slices$names
  places <- graph$order[found$vertices]
  structure(class = "labelprop_timeline", c(
    list(
      members = new_frame(
        slice = rep(names, found$sizes), side = graph$sides[places],
        vertex = vertex_names(graph)[places], community = found$communities
      ),
      slices = new_frame(
        slice = names, vertices = found$sizes, communities = found$counts,
        modularity = found$modularity
      ),
      seed = request$seed
    ),
    found[c("objective", "rounds", "converged")]
  ))
}

# The members as the binding reads them: by slice, and then by a number for each vertex.
timeline_rows <- function(timeline) {
  if (!inherits(timeline, "labelprop_timeline")) {
    refuse("`timeline` is ", shown(timeline), ". It must be a result of find_timeline().")
  }
  members <- timeline$members
  slices <- match(members$slice, timeline$slices$slice)
  vertices <- match(members$vertex, unique(members$vertex))
  rows <- order(slices, vertices, na.last = NA)
  list(
    count = nrow(timeline$slices), slices = slices[rows], vertices = vertices[rows],
    communities = as.numeric(members$community[rows])
  )
}

flows <- function(timeline) {
  columns <- .Call(C_flows, timeline_rows(timeline))
  columns$slice <- timeline$slices$slice[columns$slice]
  do.call(new_frame, columns)
}

timeline_headline <- function(timeline) {
  sprintf(
    "%s over %s, multislice modularity %.3f",
    counted(length(unique(timeline$members$community))),
    counted(nrow(timeline$slices), "slice", "slices"), timeline$objective
  )
}

print.labelprop_timeline <- function(x, ...) {
  print_table(timeline_headline(x), x$slices)
  invisible(x)
}

as.data.frame.labelprop_timeline <- function(x, ...) {
  x$members
}

plot.labelprop_timeline <- function(x, ...) {
  draw(.Call(C_plot_timeline, timeline_rows(x), as_text(x$slices$slice), timeline_headline(x)))
}
