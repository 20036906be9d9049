# The number of calls that `draw` has made on a device.
calls_to_draw <- function(draw) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(draw)
  length(grDevices::recordPlot()[[1]])
}

test_that("a description has the largest first, and its central members by name", {
  edges <- rbind(triangles(), data.frame(from = "gus", to = c("eve", "fay"), weight = 2:1))
  found <- cluster_labelprop(edges, seed = 1)
  described <- describe_communities(found, central = 2)
  expect_equal(described$size, c(4, 3))
  expect_equal(described$inside, c(12, 6))
  expect_equal(described$central, list(c("eve", "fay"), c("ann", "bob")))
  expect_equal(community_graph(found), data.frame(source = 1, target = 2, weight = 1))
  expect_output(print(found), "^2 communities of 7 vertices, modularity 0.398\n.*eve, fay, dee")
  expect_equal(as.data.frame(found), data.frame(vertex = found$names, community = found$membership))
  classified <- cluster_labelprop(edges, fixed = c(ann = "left", gus = "right"))
  expect_equal(describe_communities(classified)$label, c("right", "left"))
  agreed <- cluster_labelprop(edges, runs = 2, confidence = TRUE)
  expect_equal(describe_communities(agreed)$stability, c(1, 1))
})

test_that("a result keeps its graph, but is saved without it", {
  edges <- planted()
  found <- cluster_labelprop(edges, seed = 1)
  invisible(gc())
  expected <- describe_communities(found)
  again <- unserialize(serialize(found, NULL))
  expect_true(identical(again, cluster_labelprop(edges, seed = 1)))
  expect_error(describe_communities(again), "Pass it as `graph`")
  expect_output(print(again), "community size\n")
  expect_equal(describe_communities(again, edges[rev(seq_len(nrow(edges))), ]), expected)
  expect_equal(community_graph(again, as_sparse(edges)), community_graph(found))
  expect_error(describe_communities(again, triangles()), "no community for the vertex 'ann'")
})

test_that("each kind of result plots itself", {
  edges <- planted()
  rings <- data.frame(from = rep(1:4000, 3), to = c(outer(0:3999, 1:3, "+")) %% 4000 + 1)
  results <- list(
    cluster_labelprop(triangles()), cluster_labelprop(rings, "multilevel"),
    sweep_resolutions(edges, 1), find_timeline(list(edges, edges))
  )
  for (each in results) {
    expect_gt(calls_to_draw(plot(each)), 5)
  }
})

test_that("a sweep keeps the result of each call", {
  edges <- planted(300)
  for (two_sides in list(NULL, TRUE)) {
    swept <- sweep_resolutions(edges, c(2, 1), "multilevel", seed = 3, two_sides = two_sides)
    alone <- cluster_labelprop(edges, "multilevel", resolution = 2, seed = 3, two_sides = two_sides)
    expect_equal(unclass(swept$results[["2"]]), unclass(alone), ignore_attr = "graph")
    expect_equal(as.data.frame(swept)[2, 1:3], data.frame(
      resolution = 2, communities = max(alone$membership), modularity = alone$modularity,
      row.names = 2L
    ))
  }
  expect_output(print(swept), "resolution communities modularity stability")
  expect_error(sweep_resolutions(edges, c(1, NA)), "The resolution is")
})

test_that("each layer is scaled to the same total, or to its share", {
  edges <- transform(planted(), kind = ifelse(weight == 4, "call", "mail"))
  by_hand <- transform(edges, weight = weight / stats::ave(weight, kind, FUN = sum))
  expected <- cluster_labelprop(by_hand, seed = 1)
  expect_same(cluster_labelprop(edges, layers = "kind", seed = 1), expected)
  expect_same(cluster_labelprop(edges, layers = edges$kind, seed = 1), expected)
  only_mail <- cluster_labelprop(edges, layers = 4, layer_shares = c(mail = 1, call = 0), seed = 1)
  mails <- edges[edges$kind == "mail", ]
  expect_same(only_mail, cluster_labelprop(mails, vertices = only_mail$names, seed = 1))
  expect_error(cluster_labelprop(edges, layers = "kind", layer_shares = c(mail = 1)), "each layer")
  expect_error(cluster_labelprop(edges, layers = replace(edges$kind, 3, NA)), "edge 3")
  expect_same(cluster_labelprop(as_igraph(edges), layers = "kind", seed = 1), expected)
})
