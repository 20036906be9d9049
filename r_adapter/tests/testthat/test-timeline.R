test_that("each way to write the slices gives the same timeline", {
  edges <- by_month()
  members_of <- function(...) find_timeline(..., seed = 1)$members[c("vertex", "community")]
  expected <- members_of(edges, "month")
  seasons <- c("warm", "mild", "cold")
  for (slices in list(
    4, as.Date(sprintf("2024-%d-01", edges$month)), month.abb[edges$month],
    factor(paste("week", edges$month)), factor(seasons[edges$month - 8], seasons)
  )) {
    expect_equal(members_of(edges, slices), expected)
  }
  parts <- split(edges[1:3], edges$month)
  expect_equal(members_of(parts), expected)
  expect_equal(members_of(parts, two_sides = TRUE), members_of(edges, "month", two_sides = TRUE))
  expect_equal(members_of(as_igraph(edges), "month"), expected)
  expect_equal(members_of(list(parts[[1]], as_igraph(parts[[2]]), as_sparse(parts[[3]]))), expected)
})

test_that("a matrix of edges has only the vertices in its edges", {
  edges <- cbind(c(7, 500, 500), c(8, 501, 501))
  for (timeline in list(
    find_timeline(edges, c(1, 1, 2)), find_timeline(list(edges[1:2, ], edges[3, , drop = FALSE]),
      source = 1, target = 2
    )
  )) {
    expect_equal(timeline$members$vertex, c("7", "8", "500", "501", "500", "501"))
    expect_equal(timeline$members$community, c(1, 1, 2, 2, 2, 2))
  }
})

test_that("the flows count who goes where", {
  timeline <- find_timeline(by_month(), "month", coupling = 0.2, seed = 1)
  members <- as.data.frame(timeline)
  pairs <- merge(members, transform(members, slice = slice - 1), by = c("slice", "vertex"))
  expected <- stats::aggregate(vertex ~ community.y + community.x + slice, pairs, length)
  expect_equal(flows(timeline), expected[c(3, 2, 1, 4)], ignore_attr = TRUE)
  expect_equal(timeline$slices$vertices, c(table(members$slice)), ignore_attr = TRUE)
  expect_output(print(timeline), "communities over 3 slices")
})

test_that("what is unclear is refused", {
  edges <- by_month()
  expect_error(find_timeline(edges), "Pass `slices`")
  expect_error(find_timeline(edges, "year"), "no such column")
  expect_error(find_timeline(edges, rep_len(c("old", "new"), nrow(edges))), "no evident order")
  expect_error(find_timeline(edges, "month", coupling = -1), "not negative")
  bought <- list(data.frame(user = 1, item = 2), data.frame(user = 2, item = 3))
  expect_error(find_timeline(bought), "two kinds of vertex")
  expect_error(find_timeline(list(may = edges, june = 7)), "In the slice 'june'")
  expect_error(find_timeline(list(edges, diag(5))), "some slices have names")
})
