# Two triangles that share no vertex, with a light edge between them.
triangles <- function() {
  data.frame(
    from = c("ann", "bob", "cy", "dee", "eve", "fay", "cy"),
    to = c("bob", "cy", "ann", "eve", "fay", "dee", "dee"),
    weight = c(2, 2, 2, 3, 3, 3, 1)
  )
}

# A simple graph with names, weights, weak groups and a few small components. The seed of a run
# matters on it.
planted <- function(count = 600, degree = 8, seed = 1) {
  set.seed(seed)
  from <- sample(count, count * degree / 2, replace = TRUE)
  near <- (from - 1) %/% 30 * 30 + sample(30, length(from), replace = TRUE)
  to <- ifelse(stats::runif(length(from)) < 0.55, near, sample(count, length(from), replace = TRUE))
  ends <- unique(cbind(pmin(from, to), pmax(from, to))[from != to, ])
  ends <- rbind(ends, matrix(count + 1:6, ncol = 2))
  names <- paste0(sample(c("a", "B", "\u00e9", "_"), max(ends), TRUE), sample(max(ends)))
  data.frame(from = names[ends[, 1]], to = names[ends[, 2]], weight = sample(4, nrow(ends), TRUE))
}

by_month <- function() {
  edges <- planted(120, degree = 12)
  cbind(edges, month = rep_len(9:11, nrow(edges)))
}

as_igraph <- function(edges, directed = FALSE) {
  testthat::skip_if_not_installed("igraph")
  igraph::graph_from_data_frame(edges, directed = directed)
}

as_sparse <- function(edges) {
  testthat::skip_if_not_installed("Matrix")
  names <- unique(c(edges$from, edges$to))
  Matrix::sparseMatrix(
    match(c(edges$from, edges$to), names), match(c(edges$to, edges$from), names),
    x = rep(edges$weight, 2), dimnames = list(names, names)
  )
}

# The membership by ascending name, with the communities numbered in that order.
by_names <- function(found) {
  names <- enc2utf8(found$names)
  sorted <- stats::setNames(found$membership, names)[order(names, method = "radix")]
  replace(sorted, TRUE, match(sorted, unique(sorted)))
}

expect_same <- function(found, expected) {
  testthat::expect_equal(by_names(found), by_names(expected))
}

groups_of <- function(found) {
  groups <- split(found$names %||% seq_len(found$vcount), found$membership)
  sort(unname(vapply(groups, function(group) paste(sort(group), collapse = " "), "")))
}

both_triangles <- c("ann bob cy", "dee eve fay")
