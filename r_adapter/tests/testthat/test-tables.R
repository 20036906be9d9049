test_that("a graph has the same communities in every form and order", {
  edges <- planted()
  expected <- cluster_labelprop(edges, seed = 7)
  expect_false(identical(by_names(cluster_labelprop(edges, seed = 8)), by_names(expected)))
  sparse <- as_sparse(edges)
  forms <- list(
    edges[sample(nrow(edges)), 3:1],
    as.data.frame(lapply(edges, factor)),
    transform(edges, from = iconv(from, "UTF-8", "latin1")),
    as.matrix(edges),
    as_igraph(edges[rev(seq_len(nrow(edges))), ]),
    sparse,
    Matrix::forceSymmetric(sparse),
    methods::as(sparse, "TsparseMatrix"),
    sparse[, rev(colnames(sparse))],
    as.matrix(sparse),
    as.data.frame(as.matrix(sparse)),
    data.frame(X = rownames(sparse), as.matrix(sparse), check.names = FALSE, row.names = NULL)
  )
  for (form in forms) {
    expect_same(cluster_labelprop(form, seed = 7), expected)
  }
})

test_that("the vertices have the order of the igraph graph of the same table", {
  edges <- planted()
  expect_equal(cluster_labelprop(edges)$names, igraph::V(as_igraph(edges))$name)
  ends <- as.matrix(edges[1:2])
  expect_equal(cluster_labelprop(ends)$names, igraph::V(igraph::graph_from_edgelist(ends))$name)
  expect_equal(cluster_labelprop(cbind(c(5, 1, 2), c(4, 2, 1)))$membership, c(1, 1, 2, 3, 3))
})

test_that("a matrix with named columns is a table of edges, however many it has", {
  log <- cbind(from = c(1, 2, 4, 5, 1), to = c(2, 3, 5, 6, 3), weight = 2, year = 2020)
  expect_equal(cluster_labelprop(log)$membership, c(1, 1, 1, 2, 2, 2))
})

test_that("names keep their bytes, and their order, in the C locale", {
  edges <- planted()
  expected <- cluster_labelprop(edges, seed = 7)
  Encoding(edges$from) <- Encoding(edges$to) <- "unknown"
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  found <- cluster_labelprop(edges, seed = 7)
  expect_identical(found$names, unique(c(edges$from, edges$to)))
  expect_identical(found$membership, expected$membership)
})

test_that("ids keep their spelling, and an id in no edge is no vertex", {
  found <- cluster_labelprop(data.frame(from = c(1e5, 2^53), to = c(7L, 0L)))
  expect_equal(groups_of(found), c("0 9007199254740992", "100000 7"))
  mixed <- data.frame(from = c(1e5, 7), to = c("007", "100000"))
  expect_setequal(cluster_labelprop(mixed)$names, c("100000", "7", "007"))
  listed <- cluster_labelprop(triangles(), vertices = c("zoe", triangles()$from[1:6]))
  expect_equal(listed$membership, c(1, 2, 2, 2, 3, 3, 3))
  expect_equal(cluster_labelprop(triangles()[0, ])$vcount, 0)
})

test_that("columns are found by the shared rules, or named", {
  edges <- triangles()
  log <- with(edges, data.frame(day = as.Date("2020-01-01") + 1:7, n = weight, a = from, b = to))
  expected <- cluster_labelprop(edges, seed = 1)
  expected$weights_from <- "n"
  expect_identical(cluster_labelprop(log, seed = 1), expected)
  log$count <- 1:7
  expect_error(cluster_labelprop(log), "weights = 'n', weights = 'count' or weights = NA")
  named <- cluster_labelprop(log, weights = "n", source = 3, target = "B", seed = 1)
  expect_identical(named, expected)
})

test_that("two kinds of vertex share no id unless the call says what that means", {
  ratings <- data.frame(user_id = c(1, 1, 2), movie_id = c(1, 2, 3), rating = c(5, 4, 5))
  expect_error(cluster_labelprop(ratings), "two_sides = TRUE")
  expect_equal(cluster_labelprop(ratings, two_sides = FALSE)$vcount, 3)
  found <- cluster_labelprop(ratings, two_sides = TRUE)
  expect_equal(groups_of(found), c("movie_id:1 movie_id:2 user_id:1", "movie_id:3 user_id:2"))
  expect_equal(as.character(found$sides), rep(c("user_id", "movie_id"), 2:3))
  expect_equal(found$barber_modularity, 1 - (9^2 + 5^2) / 14^2)
  counts <- stats::xtabs(rating ~ user_id + movie_id, ratings)
  expect_equal(groups_of(cluster_labelprop(counts, two_sides = TRUE)), groups_of(found))
  wide <- Matrix::Matrix(unname(unclass(counts)), sparse = TRUE)
  expect_equal(cluster_labelprop(wide)$membership, found$membership)
})

test_that("a dense matrix follows the shared rules", {
  cells <- as.matrix(as_sparse(triangles()))
  expected <- cluster_labelprop(triangles(), weights = triangles()$weight, seed = 1)
  expect_equal(cluster_labelprop(cells + diag(6), seed = 1), expected)
  expect_equal(cluster_labelprop(replace(cells, lower.tri(cells), NA), seed = 1), expected)
  expect_equal(groups_of(cluster_labelprop(cells > 0)), both_triangles)
  expect_error(cluster_labelprop(as.matrix(stats::dist(1:8))), "distances")
  expect_error(cluster_labelprop(matrix(c(1, 2, 3, 4), 2)), "each row, or in each cell")
})

test_that("a sparse matrix is directed unless it is symmetric", {
  edges <- planted()
  cells <- Matrix::triu(as_sparse(edges))
  graph <- igraph::graph_from_adjacency_matrix(as.matrix(cells), weighted = TRUE)
  expected <- cluster_labelprop(graph, weights = igraph::E(graph)$weight, seed = 1)
  expect_equal(cluster_labelprop(cells, seed = 1), expected)
  expect_equal(
    cluster_labelprop(cells, directed = FALSE, seed = 1),
    cluster_labelprop(edges, weights = edges$weight, seed = 1)
  )
  expect_equal(
    cluster_labelprop(as_sparse(edges), weights = NA, seed = 1),
    cluster_labelprop(edges[1:2], seed = 1)
  )
})
