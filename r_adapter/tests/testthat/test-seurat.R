cells <- function() {
  testthat::skip_if_not_installed("SeuratObject")
  SeuratObject::pbmc_small
}

test_that("it writes the identities, seurat_clusters and a column for each resolution", {
  expect_message(object <- find_clusters(cells(), resolution = 0.5), "clusters of 80 cells")
  object <- find_clusters(object, resolution = c(0.25, 2), verbose = FALSE)
  table <- object[[]]
  expect_true(all(paste0("RNA_snn_res.", c(0.5, 0.25, 2)) %in% names(table)))
  clusters <- table$RNA_snn_res.2
  expect_gt(nlevels(clusters), 4)
  expect_false(is.unsorted(-tabulate(clusters)))
  expect_gt(min(tabulate(clusters)), 1)
  expect_equal(table$seurat_clusters, clusters)
  expect_equal(SeuratObject::Idents(object), stats::setNames(clusters, colnames(object)))
  expect_equal(SeuratObject::Command(object, "FindClusters", "resolution"), c(0.25, 2))
  named <- find_clusters(cells(), cluster.name = "mine", resolution = 2, verbose = FALSE)
  expect_equal(named[[]]$mine, clusters)
})

test_that("the clusters are those of multilevel without the diagonal, in any order of the cells", {
  graph <- as_sparse(planted())
  expected <- cluster_labelprop(graph, "multilevel", resolution = 0.8, seed = 0)$membership
  Matrix::diag(graph) <- 50
  found <- find_clusters(graph, verbose = FALSE)
  expect_named(found, "res.0.8")
  expect_equal(match(found$res.0.8, found$res.0.8), match(expected, expected))
  expect_gt(nlevels(found$res.0.8), 10)
  expect_equal(levels(found$res.0.8), as.character(seq_len(nlevels(found$res.0.8)) - 1))
  cells <- rev(rownames(graph))
  expect_equal(find_clusters(graph[cells, cells], verbose = FALSE), found[cells, , drop = FALSE])
  expect_equal(find_clusters(Matrix::tril(graph), verbose = FALSE), found)
  expect_equal(find_clusters(as.matrix(graph), algorithm = "Leiden", verbose = FALSE), found)
})

test_that("a singleton joins the cluster with the greatest mean weight, or is marked", {
  edges <- data.frame(
    from = c("a", "a", "b", "d", "x", "x", "x", "y"),
    to = c("b", "c", "c", "e", "a", "b", "d", "y"),
    weight = c(1, 1, 1, 1, 0.1, 0.1, 0.15, 1)
  )
  clusters <- function(...) {
    found <- find_clusters(as_sparse(edges), modularity.fxn = 2, resolution = 0.5, ...)
    stats::setNames(as.character(found[[1]]), rownames(found))[c(letters[1:5], "x", "y")]
  }
  expect_equal(unname(clusters(verbose = FALSE)), c("0", "0", "0", "1", "1", "1", "0"))
  expect_equal(
    unname(clusters(group.singletons = FALSE, verbose = FALSE)),
    c("0", "0", "0", "1", "1", "singleton", "singleton")
  )
})

test_that("bad arguments are named", {
  expect_error(find_clusters(cells(), graph.name = "wsnn"), "no graph 'wsnn'.*'RNA_snn'")
  expect_error(find_clusters(cells(), algorithm = 5), "`algorithm` is '5'")
  expect_error(find_clusters(cells(), resolution = c(1, NA)), "`resolution` is NA")
  expect_error(find_clusters(cells(), cluster.name = c("a", "b"), verbose = FALSE), "one name")
  expect_error(find_clusters(triangles()), "square matrix")
  expect_error(find_clusters(as_sparse(triangles())[, 6:1]), "the same cells")
  expect_error(cluster_labelprop(cells()), "find_clusters")
})
