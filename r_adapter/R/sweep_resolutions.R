# One graph at several resolutions. man/sweep_resolutions.Rd describes these functions.

sweep_resolutions <- function(graph, resolutions = 2^(-3:3), variant = "balanced", weights = NULL,
                              seed = NULL, threads = 0, ..., directed = NULL,
                              source = NULL, target = NULL, vertices = NULL, two_sides = NULL,
                              layers = NULL, layer_shares = NULL,
                              max_rounds = 1000, progress = FALSE) {
  if (!is.numeric(resolutions)) {
    refuse("`resolutions` is ", shown(resolutions), ". It must be numbers.")
  }
  variant <- as_variant(variant, list(...))
  threads <- as_threads(threads)
  graph <- read_graph(graph, new_reading(
    weights, directed, source, target, vertices, two_sides, threads, layers, layer_shares
  ))
  graph$is_signed <- check_weights(graph, variant$is_signed)
  request <- new_request(
    variant, as_seed(seed), threads,
    max_rounds = as_count(max_rounds, "max_rounds"), confidence = variant$runs > 1
  )
  steps <- with_copies(graph, threads, function(held) {
    steps <- with_progress(request, graph$count, progress, function(request) {
      .Call(C_sweep, held$searched, request, as.numeric(resolutions))
    })
    lapply(steps, function(found) {
      warn_of_limits(found)
      its <- as_variant(variant$text, list(resolution = found$resolution))
      if (graph$directed != is_searched_directed(graph)) {
        found$modularity <- .Call(C_modularity, held$measured, found$communities, threads)
      }
      c(found, result = list(result_of(found, held, graph, its, request)))
    })
  })
  column <- function(name) vapply(steps, `[[`, numeric(1), name)
  results <- lapply(steps, `[[`, "result")
  structure(class = "labelprop_sweep", list(
    figures = new_frame(
      resolution = column("resolution"), communities = column("community_count"),
      modularity = column("modularity"), stability = column("stability")
    ),
    results = stats::setNames(results, as_text(column("resolution")))
  ))
}

sweep_headline <- function(swept) {
  paste("A sweep over", counted(nrow(swept$figures), "resolution", "resolutions"))
}

print.labelprop_sweep <- function(x, ...) {
  print_table(sweep_headline(x), x$figures, most = Inf)
  invisible(x)
}

as.data.frame.labelprop_sweep <- function(x, ...) {
  x$figures
}

plot.labelprop_sweep <- function(x, ...) {
  draw(.Call(C_plot_sweep, x$figures, sweep_headline(x)))
}
