# A run of the core: its request, its progress, and the warnings about its result.

# The members that the binding reads. Values for the vertices are in the core's order.
new_request <- function(variant, seed, threads, ...) {
  defaults <- list(
    variant = variant$text, seed = seed, threads = threads, max_rounds = 1000, mode = 0L,
    keep_labels = FALSE, connected = FALSE, flood_unreached = FALSE, discover = FALSE,
    confidence = FALSE, levels = FALSE, divide_above = 0, initial = integer(), fixed = integer(),
    preference = numeric(), vertex_weights = numeric(), vertex_in_weights = numeric(),
    progress = NULL
  )
  utils::modifyList(defaults, list(...), keep.null = TRUE)
}

# In the order of the core's enumeration.
modes <- c("all", "out", "in")

mode_code <- function(mode) {
  match(mode, modes) - 1L
}

# The number of rounds is not known beforehand, so the bar shows the share of the vertices that a
# round has left as they were.
progress_bar <- function(vertex_count) {
  function(round, updates, prepared) {
    share <- if (round == 0) prepared else max(0, 1 - updates / max(1, vertex_count))
    status <- if (round == 0) "prepared" else paste("settled in round", round)
    bar <- strrep("=", floor(30 * share))
    message(sprintf("\r[%-30s] %3.0f%% %-24s", bar, floor(100 * share), status), appendLF = FALSE)
  }
}

# Returns `run(request)`. `progress` is the caller's argument.
with_progress <- function(request, vertex_count, progress, run) {
  if (is.function(progress)) {
    request$progress <- progress
  } else if (as_flag(progress, "progress")) {
    request$progress <- progress_bar(vertex_count)
    on.exit(message())
  }
  run(request)
}

warn_of_limits <- function(found) {
  if (!found$converged) {
    warn("The run reached the limit of rounds after ", found$rounds, ", before it converged.")
  }
  if (found$undersized > 0) {
    warn("Communities below min_size, which no neighbor can take: ", found$undersized, ".")
  }
}

# Returns what the core has found, in its order.
detect <- function(held, request, vertex_count, progress = FALSE) {
  found <- with_progress(request, vertex_count, progress, function(its) .Call(C_detect, held, its))
  warn_of_limits(found)
  found
}

# For a run without known labels. The statistics cost a tenth of a run, so they are computed only
# in doubt.
warn_of_doubts <- function(held, variant, found, threads) {
  if (found$has_flooded) {
    warn(
      "The variant ", sub(":.*", "", variant$text), " has ended in one giant community. Unless ",
      "the graph is one group, the default, balanced, keeps its groups apart."
    )
  } else if (!variant$is_signed && !found$saw_evidence &&
    .Call(C_statistics, held, found$communities, numeric(), threads)$is_like_chance) {
    warn(
      "Nearly none of the communities is better than chance: a random graph with the same ",
      "degrees has ones as good. statistics = TRUE gives the evidence for each."
    )
  }
}

# The class is set last, since igraph gives it methods for `length` and `[[`.
new_communities <- function(members, class = NULL, ...) {
  structure(Filter(Negate(is.null), members), ..., class = c(class, "communities"))
}
