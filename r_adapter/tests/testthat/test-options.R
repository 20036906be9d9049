test_that("the result depends on the seed, and not on the threads", {
  edges <- planted(30000)
  set.seed(3)
  found <- cluster_labelprop(edges, threads = 1)
  set.seed(3)
  expect_identical(cluster_labelprop(edges, threads = 2), found)
  expect_false(cluster_labelprop(triangles())$seed == found$seed)
  state <- .Random.seed
  expect_identical(cluster_labelprop(edges, seed = found$seed), found)
  expect_identical(.Random.seed, state)
})

test_that("forked children give the parent's result", {
  skip_on_os("windows")
  edges <- planted(30000)
  run <- function(seed) cluster_labelprop(edges, seed = seed, threads = 2)$membership
  expected <- lapply(1:2, run)
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), expected)
})

test_that("a check gets two threads at most", {
  variables <- c("_R_CHECK_LIMIT_CORES_", "_R_CHECK_PACKAGE_NAME_")
  threads_with <- function(...) {
    withr::with_envvar(stats::setNames(c(...), variables), vapply(c(0, 1, 8), as_threads, 0L))
  }
  expect_equal(threads_with("TRUE", NA), c(2, 1, 2))
  expect_equal(threads_with(NA, "labelprop"), c(2, 1, 2))
  expect_equal(threads_with("false", "labelprop"), c(0, 1, 8))
  expect_equal(threads_with(NA, NA), c(0, 1, 8))
})

test_that("parameters reach the variant", {
  edges <- planted()
  expect_lte(max(tabulate(cluster_labelprop(edges, max_size = 10)$membership)), 10)
  expect_equal(max(cluster_labelprop(edges, "multilevel:count=5")$membership), 5)
  algorithm <- function(...) cluster_labelprop(triangles(), ...)$algorithm
  expect_match(algorithm(resolution = 0.1 + 0.2), "resolution=0.30000000000000004")
  expect_equal(algorithm(max_size = 1e5), "labelprop balanced:max_size=100000")
  expect_equal(algorithm("strength", c = 0.25), "labelprop strength:c=0.25")
  expect_equal(algorithm("fast", resolution = 1), "labelprop fast")
  expect_equal(algorithm("correlation"), "labelprop correlation")
})

test_that("correlation takes negative weights and vertex weights", {
  edges <- transform(triangles(), weight = c(weight[1:6], -1))
  found <- cluster_labelprop(edges, "correlation", statistics = TRUE)
  expect_equal(groups_of(found), both_triangles)
  expect_equal(found$frustration, 0)
  expect_null(found$modularity)
  sizes <- c(fay = 100, ann = 1, bob = 1, cy = 1, dee = 1, eve = 1)
  heavy <- cluster_labelprop(edges, "correlation", resolution = 0.1, vertex_weights = sizes)
  expect_equal(groups_of(heavy), c("ann bob cy", "dee eve", "fay"))
})

test_that("fixed labels classify the other vertices, and keep their type", {
  edges <- rbind(triangles(), data.frame(from = "yan", to = "zoe", weight = 1))
  seeds <- factor(c(ann = "right", fay = "left"), c("left", "unused", "right"))
  found <- cluster_labelprop(edges, fixed = seeds, confidence = TRUE)
  expect_equal(found$names, c("ann", "bob", "cy", "dee", "eve", "fay", "yan", "zoe"))
  expect_equal(found$labels, unname(seeds[c(1, 1, 1, 2, 2, 2, NA, NA)]))
  expect_equal(found$membership, c(2, 2, 2, 1, 1, 1, 3, 3))
  expect_equal(found$confidence[c(1, 6, 7)], c(1, 1, 0))
  expect_equal(cluster_labelprop(edges, initial = seeds, fixed = TRUE)$labels, found$labels)
  numbers <- c(70, NaN, NA, -1, NA, 0, NA, NA)
  flagged <- cluster_labelprop(edges, initial = numbers, fixed = c(ann = TRUE, fay = TRUE))
  expect_equal(flagged$labels, c(70, 70, 70, 0, 0, 0, NA, NA))
  graph <- igraph::set_vertex_attr(as_igraph(edges), "side", c(1, 6), c("r", "l"))
  expect_equal(cluster_labelprop(graph, fixed = "side")$labels, rep(c("r", "l", NA), c(3, 3, 2)))
})

test_that("a restart keeps the labels of the earlier result, matched by name", {
  before <- cluster_labelprop(rbind(data.frame(from = "al", to = "ax", weight = 1), triangles()))
  later <- rbind(data.frame(from = "gus", to = "eve", weight = 1), triangles())
  found <- cluster_labelprop(later, initial = before)
  expect_equal(found$labels, c(3, 2, 2, 2, 3, 3, 3))
  expect_equal(found$membership, found$labels - 1)
})

test_that("statistics, levels and stability describe the result", {
  figures <- cluster_labelprop(triangles(), statistics = TRUE)$statistics
  expect_equal(
    figures[1:5],
    data.frame(community = 1:2, size = 3, inside = c(6, 9), cut = 1, conductance = 1 / 13)
  )
  found <- cluster_labelprop(planted(), runs = 4, confidence = TRUE, statistics = TRUE, seed = 1)
  means <- tapply(found$confidence, found$membership, mean)
  expect_equal(found$statistics$stability, as.vector(means))

  nested <- cluster_labelprop(planted(), "multilevel", levels = TRUE, seed = 1)
  count <- nrow(nested$memberships)
  expect_gt(count, 1)
  expect_equal(nested$memberships[count, ], nested$membership)
  expect_equal(nested$level_modularity[count], nested$modularity)
  expect_true(all(rowSums(table(nested$memberships[1, ], nested$membership) > 0) == 1))
})

test_that("a doubtful result gives a warning", {
  expect_warning(cluster_labelprop(planted(), max_rounds = 1), "limit", class = "labelprop_warning")
  expect_warning(cluster_labelprop(planted(), min_size = 5), "below min_size")
  expect_warning(cluster_labelprop(t(utils::combn(30, 2)), "classic"), "giant")
  set.seed(1)
  random <- data.frame(from = sample(2000, 2e4, TRUE), to = sample(2000, 2e4, TRUE))
  expect_warning(cluster_labelprop(random), "chance")
})

test_that("progress is shown on request, and a function can end the run", {
  expect_silent(cluster_labelprop(triangles()))
  lines <- capture_messages(cluster_labelprop(triangles(), progress = TRUE))
  expect_match(lines[1], "^\r\\[=* *\\] +[0-9]+% settled in round 1")
  expect_equal(lines[length(lines)], "\n")
  fail <- function(round, ...) stop(errorCondition(paste("round", round), class = "own_error"))
  expect_error(cluster_labelprop(planted(), progress = fail), "round 1", class = "own_error")
})

test_that("an interrupt ends the run, and leaves no thread behind", {
  skip_if_not(dir.exists("/proc/self/task"))
  edges <- planted(30000)
  threads <- length(dir("/proc/self/task"))
  last_round <- 0
  press <- function(round, ...) {
    last_round <<- round
    if (round == 2) tools::pskill(Sys.getpid(), tools::SIGINT)
  }
  outcome <- tryCatch(
    cluster_labelprop(edges, threads = 2, progress = press),
    interrupt = function(condition) "interrupted"
  )
  expect_equal(outcome, "interrupted")
  expect_equal(last_round, 2)
  expect_equal(length(dir("/proc/self/task")), threads)
})
