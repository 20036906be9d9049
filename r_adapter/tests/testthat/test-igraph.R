test_that("the result is a communities object that igraph's functions take", {
  graph <- as_igraph(triangles())
  found <- cluster_labelprop(graph)
  expect_s3_class(found, "communities")
  expect_equal(c(igraph::membership(found)), c(ann = 1, bob = 1, cy = 1, dee = 2, eve = 2, fay = 2))
  expect_equal(c(igraph::sizes(found)), c(`1` = 3, `2` = 3))
  expect_equal(igraph::modularity(found), 15 / 16 - (13^2 + 19^2) / 32^2)
  expect_equal(unname(igraph::crossing(found, graph)), rep(c(FALSE, TRUE), c(6, 1)))
  expect_equal(igraph::compare(found, igraph::cluster_louvain(graph)), 0)
  expect_equal(found$weights_from, "weight")
  expect_equal(found[[2]], c("dee", "eve", "fay"))
  expect_output(print(found), "2 communities of 6 vertices")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_silent(plot(found, graph))
})

test_that("the modularity is igraph's, with weights and directions", {
  for (directed in c(FALSE, TRUE)) {
    graph <- as_igraph(planted(), directed)
    found <- cluster_labelprop(graph, seed = 1)
    weights <- igraph::E(graph)$weight
    expect_equal(found$modularity, igraph::modularity(graph, found$membership, weights = weights))
  }
})

test_that("the attribute weight counts unless the call says otherwise", {
  ring <- data.frame(from = 1:6, to = c(2:6, 1), weight = c(9, 1), other = c(1, 9))
  graph <- as_igraph(ring)
  expect_equal(groups_of(cluster_labelprop(graph)), c("1 2", "3 4", "5 6"))
  expect_equal(groups_of(cluster_labelprop(graph, weights = "other")), c("1 6", "2 3", "4 5"))
  expect_equal(groups_of(cluster_labelprop(graph, weights = ring$other)), c("1 6", "2 3", "4 5"))
  expect_identical(
    cluster_labelprop(graph, weights = NA, seed = 1),
    cluster_labelprop(as_igraph(ring[1:2]), seed = 1)
  )
})

test_that("graphs without vertices, edges or names are taken", {
  skip_if_not_installed("igraph")
  expect_equal(cluster_labelprop(igraph::make_empty_graph(0))$membership, numeric())
  expect_equal(cluster_labelprop(igraph::make_empty_graph(3))$membership, 1:3)
  found <- cluster_labelprop(igraph::make_graph("Zachary"), "multilevel", seed = 1)
  expect_null(found$names)
  expect_equal(found$modularity, 0.4198, tolerance = 1e-4)
})

test_that("a tidygraph graph is taken", {
  skip_if_not_installed("tidygraph")
  expect_equal(groups_of(cluster_labelprop(tidygraph::as_tbl_graph(triangles()))), both_triangles)
})

test_that("cluster_label_prop ends with dominant labels, and returns what igraph's does", {
  graph <- as_igraph(planted())
  set.seed(1)
  found <- cluster_label_prop(graph)
  expect_setequal(names(unclass(found)), names(unclass(igraph::cluster_label_prop(graph))))
  expect_equal(found$algorithm, "label propagation")
  expect_equal(unique(found$membership), seq_len(max(found$membership)))
  votes <- t(rowsum(as.matrix(as_sparse(planted())), found$membership))
  expect_equal(votes[cbind(seq_len(found$vcount), found$membership)], unname(apply(votes, 1, max)))
  set.seed(1)
  expect_identical(cluster_label_prop(graph), found)
  expect_false(identical(cluster_label_prop(graph), found))
})

test_that("cluster_label_prop takes initial and fixed labels by name or by position", {
  skip_if_not_installed("igraph")
  path <- igraph::make_graph(c(1, 2, 2, 3, 3, 4), directed = FALSE)
  initial <- c(4, -1, NA, 0)
  fixed <- c(TRUE, FALSE, FALSE, TRUE)
  found <- cluster_label_prop(path, c(3, 1, 3), initial = initial, fixed = fixed)
  expect_equal(found$membership, c(1, 1, 2, 2))
  expect_identical(cluster_label_prop(path, c(3, 1, 3), initial, fixed), found)
  expect_identical(cluster_label_prop(path, c(3, 1, 3), initial, fixed = c(1, 0, 0, 1)), found)
  expect_warning(cluster_label_prop(path, fixed = fixed), "no initial labels")
  expect_warning(cluster_label_prop(path, initial = initial, fixed = !fixed), "unlabeled")
  expect_error(cluster_label_prop(path, initial = c(5, 0, 0, 0)), "Vertex 1 has .* label 5")
  expect_error(cluster_label_prop(path, initial = 1), "has 1 values")
  expect_error(cluster_label_prop(path, c(1, NaN, 1)), "from 2 to 3 has the weight NaN")
  expect_equal(cluster_label_prop(path, c(Inf, 1, Inf))$membership, c(1, 1, 2, 2))
})

test_that("in cluster_label_prop, labels travel along the edges", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(c(1, 2, 2, 3))
  membership <- function(...) {
    cluster_label_prop(graph, initial = c(0, -1, 1), fixed = c(TRUE, FALSE, TRUE), ...)$membership
  }
  expect_equal(membership(), c(1, 1, 2))
  expect_equal(membership(mode = "in"), c(1, 2, 2))
})
