# The membership and the names that the program `labelprop` writes for the table.
by_command <- function(edges, variant, ...) {
  command <- Sys.getenv("LABELPROP_COMMAND")
  testthat::skip_if(command == "", "LABELPROP_COMMAND does not name the command")
  files <- tempfile(fileext = c(".csv", ".tsv"))
  on.exit(unlink(files))
  utils::write.csv(edges, files[1], row.names = FALSE, fileEncoding = "UTF-8")
  arguments <- c(files[1], "-o", files[2], "--seed", 5, "--variant", variant, ...)
  testthat::expect_equal(system2(command, arguments, FALSE, FALSE), 0)
  written <- utils::read.delim(files[2], colClasses = c(vertex = "character"), encoding = "UTF-8")
  list(membership = written$community, names = written$vertex)
}

run <- function(...) {
  suppressWarnings(cluster_labelprop(..., seed = 5), classes = "labelprop_warning")
}

test_that("every variant that needs no known labels gives the communities of the command", {
  edges <- planted()
  variants <- c(
    "classic", "retention", "fast", "active-list", "strength", "edge-clustering", "attenuation",
    "memory", "cohesion", "cdlp", "balanced", "multilevel", "correlation:resolution=0.1",
    "balanced:runs=3,max_size=25"
  )
  for (variant in variants) {
    expect_same(run(edges, variant), by_command(edges, variant))
  }
})

test_that("so do directions, numbers as ids and two sides", {
  edges <- planted()
  ids <- lapply(edges[1:2], function(names) 3L * as.integer(substring(names, 2)))
  numbered <- data.frame(ids, weight = edges$weight)
  bought <- data.frame(user = ids$from, item = ids$to)
  for (variant in c("balanced", "multilevel")) {
    for (mode in c("all", "out", "in")) {
      found <- run(as_igraph(edges, TRUE), variant, mode = mode)
      expect_same(found, by_command(edges, variant, "--directed", "--mode", mode))
    }
    expect_same(run(numbered, variant), by_command(numbered, variant))
    found <- run(bought, variant, two_sides = TRUE)
    found$names <- sub("user:", "L", sub("item:", "R", found$names))
    expect_same(found, by_command(bought, variant, "--two-sides"))
  }
})

test_that("so does a timeline", {
  edges <- planted()
  edges$month <- rep_len(1:3, nrow(edges))
  written <- by_command(edges, "multilevel", "--slices", "month")
  members <- find_timeline(edges, "month", seed = 5)$members
  expect_equal(list(membership = members$community - 1, names = members$vertex), written)
})
