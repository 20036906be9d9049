# How results show themselves: as a table, and as the core's pictures in R's graphics.

# Without the columns that are NULL. A column may be a list.
new_frame <- function(...) {
  list2DF(Filter(Negate(is.null), list(...)))
}

counted <- function(count, one = "community", many = "communities") {
  paste(format(count, big.mark = ",", scientific = FALSE), if (count == 1) one else many)
}

print_table <- function(headline, table, most = 12) {
  cat(headline, "\n", sep = "")
  first <- utils::head(table, most)
  first[] <- lapply(first, function(column) {
    if (is.list(column)) vapply(column, toString, "") else column
  })
  if (nrow(table) > 0) {
    print(first, digits = 3, row.names = FALSE)
  }
  if (nrow(table) > most) {
    cat("and", nrow(table) - most, "more\n")
  }
}

with_opacity <- function(shapes) {
  paste0(shapes$color, sprintf("%02x", as.integer(round(255 * shapes$opacity))))
}

draw_texts <- function(texts, points_per_pixel) {
  for (anchor in unique(texts$anchor)) {
    rows <- texts$anchor == anchor
    graphics::text(
      texts$place$x[rows], texts$place$y[rows], texts$words[rows],
      adj = c(anchor / 2, 0), col = texts$color[rows], font = 1 + texts$is_bold[rows],
      cex = texts$size[rows] * points_per_pixel / graphics::par("ps") / graphics::par("cex")
    )
  }
}

# The picture keeps its proportions, and fills the figure as far as they allow.
draw <- function(picture) {
  before <- graphics::par(mar = numeric(4))
  on.exit(graphics::par(before))
  graphics::plot.new()
  graphics::plot.window(c(0, picture$width), c(picture$height, 0), asp = 1, xaxs = "i", yaxs = "i")
  inches_per_pixel <- 1 / graphics::xinch()
  graphics::rect(0, 0, picture$width, picture$height, col = "white", border = NA)
  areas <- picture$areas
  if (length(areas$color) > 0) {
    graphics::polygon(areas$x, areas$y, col = with_opacity(areas), border = NA)
  }
  lines <- picture$lines
  graphics::segments(
    lines$from$x, lines$from$y, lines$to$x, lines$to$y,
    col = with_opacity(lines), lwd = 96 * inches_per_pixel * lines$width
  )
  circles <- picture$circles
  if (length(circles$color) > 0) {
    graphics::symbols(
      circles$center$x, circles$center$y,
      circles = circles$radius, inches = FALSE, add = TRUE, bg = circles$color, fg = NA
    )
  }
  draw_texts(picture$texts, 72 * inches_per_pixel)
  invisible()
}
