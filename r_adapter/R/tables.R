# Reads a data frame with an edge in each row. The core has the rules for its columns.

# The place of a column that is given by its name or its number. Letter case only decides between
# two.
column_place <- function(frame, column, argument) {
  places <- if (is_text(column)) {
    c(match(column, names(frame)), match(tolower(column), tolower(names(frame))))
  } else if (is_number(column)) {
    match(column, seq_along(frame))
  }
  if (all(is.na(places))) {
    refuse(
      "`", argument, "` is ", shown(column), ", but there is no such column. The columns are ",
      listing(names(frame)), "."
    )
  }
  places[!is.na(places)][1]
}

given_ends <- function(frame, reading) {
  if (is.null(reading$source) && is.null(reading$target)) {
    return(integer())
  }
  ends <- c(
    column_place(frame, reading$source %||% "source", "source"),
    column_place(frame, reading$target %||% "target", "target")
  )
  if (ends[1] == ends[2]) {
    refuse("`source` and `target` are both the column ", shown(names(frame)[ends[1]]), ".")
  }
  ends
}

is_plain_column <- function(column) {
  is.null(dim(column)) && (is.atomic(column) || inherits(column, "POSIXlt"))
}

first_cells <- function(column, count) {
  cells <- if (is_plain_column(column)) as_text(column[seq_len(count)]) else character(count)
  replace(cells, is.na(cells), "")
}

# The places of the `ends` and of the `weight`, any `values` of the weights, and `has_two_kinds`.
find_roles <- function(frame, reading) {
  weights <- if (!reading$ignores_weights && !isTRUE(reading$weights)) reading$weights
  is_column <- is_column_name(weights, nrow(frame))
  taken <- Filter(function(given) is_column_name(given, nrow(frame)), reading$groups)
  sampled <- min(nrow(frame), .Call(C_table_constants)$sample_rows)
  roles <- .Call(
    C_find_roles, names(frame), lapply(frame, first_cells, sampled), given_ends(frame, reading),
    if (is_column) column_place(frame, weights, "weights") else integer(),
    is.null(weights) && !reading$ignores_weights,
    vapply(names(taken), function(name) column_place(frame, taken[[name]], name), integer(1))
  )
  if (!is.na(roles$weight)) {
    origin <- paste("The column", shown(names(frame)[roles$weight]))
    roles$values <- as_weights(frame[[roles$weight]], nrow(frame), origin)
  } else if (!is.null(weights)) {
    roles$values <- as_weights(weights, nrow(frame), "`weights`")
  }
  roles
}

check_whole <- function(ids, name) {
  if (any(abs(ids) > 2^53, na.rm = TRUE)) {
    refuse(name, " has ids above 2^53, which R's numbers do not keep apart. Read them as text.")
  }
  if (any(ids != round(ids), na.rm = TRUE)) {
    refuse(name, " has fractions. Ids must be whole numbers or text.")
  }
  ids
}

# Plain numbers stay numbers, which are quicker to match. Any other id is its text.
as_ids <- function(column, name) {
  is_known <- is.object(column) || is.character(column) || is.numeric(column) || all(is.na(column))
  if (!is_plain_column(column) || !is_known) {
    refuse(name, " must hold text or numbers, but it is ", shown(column), ".")
  }
  if (is.numeric(column) && !is.object(column)) check_whole(column, name) else as_text(column)
}

joined_ids <- function(columns) {
  if (!all(vapply(columns, is.numeric, logical(1)))) {
    columns <- lapply(columns, as_text)
  }
  unlist(columns, use.names = FALSE)
}

# The distinct `names` by first appearance, and the `places` of the ids among them.
number_ids <- function(ids) {
  distinct <- unique(ids)
  list(names = as_text(distinct), places = match(ids, distinct))
}

# The same among the caller's vertices, which may be the first column of a data frame.
number_listed <- function(ids, vertices) {
  listed <- as_ids(if (is.data.frame(vertices)) vertices[[1]] else vertices, "`vertices`")
  check_distinct(listed, "`vertices` has ")
  all <- number_ids(joined_ids(list(listed, ids)))
  further <- stats::na.omit(utils::tail(all$names, length(all$names) - length(listed)))
  if (length(further) > 0) {
    refuse("An edge ends at ", shown(further[1]), ", which is not in `vertices`.")
  }
  all$places <- utils::tail(all$places, length(ids))
  all
}

# `marks` are the names that stand for a missing value.
check_present <- function(numbered, marks) {
  is_missing <- is.na(numbered$names) | numbered$names %in% marks
  if (any(is_missing)) {
    ends <- matrix(is_missing[numbered$places], ncol = 2)
    row <- which(ends[, 1] | ends[, 2])[1]
    name <- numbered$names[matrix(numbered$places, ncol = 2)[row, which(ends[row, ])[1]]]
    refuse(
      "Row ", row, " has no ", if (ends[row, 1]) "source" else "target", ", but ", shown(name), ".",
      if (!is.na(name)) " If that is a vertex, list the `vertices`."
    )
  }
}

# read.csv() keeps the space after a comma.
refuse_padding <- function(names) {
  padded <- names[startsWith(names, " ") | endsWith(names, " ")]
  twins <- padded[trimws(padded) %in% names]
  if (length(twins) > 0) {
    refuse(
      "The ids ", shown(twins[1]), " and ", shown(trimws(twins[1])), " differ only in spaces. ",
      "Read the file with strip.white = TRUE, or list the `vertices`."
    )
  }
}

refuse_sums <- function(numbered, weights) {
  count <- length(numbered$places) / 2
  last <- numbered$places[count * 1:2]
  names <- numbered$names[last]
  if (count > 1 && .Call(C_is_row_of_sums, names[1], names[2], weights %||% numeric()) &&
    any(tabulate(numbered$places)[last] == 1)) {
    refuse(
      "The last row, with ", listing(names), ", seems to hold sums. Remove it, or list the ",
      "`vertices`."
    )
  }
}

# For two kinds of vertex, which must share no id.
sides_of <- function(numbered, titles) {
  ends <- matrix(numbered$places, ncol = 2)
  is_target <- tabulate(ends[, 2], length(numbered$names)) > 0
  shared <- ends[is_target[ends[, 1]], 1]
  if (length(shared) > 0) {
    refuse(.Call(C_refusal_of_shared_id, titles[1], titles[2], numbered$names[shared[1]]))
  }
  factor(titles[1 + is_target], titles)
}

number_ends <- function(columns, weights, vertices) {
  if (!is.null(vertices)) {
    numbered <- number_listed(joined_ids(columns), vertices)
    check_present(numbered, character())
    return(numbered)
  }
  numbered <- number_ids(joined_ids(columns))
  check_present(numbered, c("", .Call(C_table_constants)$missing_marks))
  refuse_padding(numbered$names)
  refuse_sums(numbered, weights)
  numbered
}

# The vertices have the order that igraph's graph_from_data_frame() gives them, so that the result
# fits that graph.
graph_of_columns <- function(frame, roles, reading) {
  weights <- roles$values
  titles <- names(frame)[roles$ends]
  columns <- Map(as_ids, as.list(frame)[roles$ends], paste0("The column '", titles, "'"))
  titles <- if (titles[1] == titles[2]) c("source", "target") else titles
  numbered <- number_ends(columns, weights, reading$vertices)
  if (isTRUE(reading$two_sides)) {
    refuse_unused(reading, "vertices", "two sides")
    sides <- lapply(unname(columns), number_ids)
    ends <- c(sides[[1]]$places, sides[[2]]$places + length(sides[[1]]$names))
    names <- lapply(sides, `[[`, "names")
    return(new_two_sides(names, titles, TRUE, ends, weights, isTRUE(reading$directed)))
  }
  new_graph(
    length(numbered$names), numbered$places, weights, isTRUE(reading$directed), numbered$names,
    sides = if (roles$has_two_kinds && is.null(reading$two_sides)) sides_of(numbered, titles),
    attributes = if (is.data.frame(reading$vertices)) as.list(reading$vertices) else list()
  )
}

read_edges <- function(frame, reading) {
  if (length(frame) < 2) {
    refuse("A table of edges needs a column of sources and one of targets.")
  }
  roles <- find_roles(frame, reading)
  graph <- graph_of_columns(frame, roles, reading)
  graph$is_table <- TRUE
  graph$weights_from <- if (!is.na(roles$weight)) names(frame)[roles$weight]
  with_groups(graph, reading, function(given, name) frame[[column_place(frame, given, name)]])
}
