# Reads a matrix, or a data frame that is one. The core has the rules that tell a matrix from a
# table of edges, and that say which graph it is.

# So many rows tell whether a table is a matrix.
top_rows <- 200

# The cells that are not 0, by row and then by column.
new_cells <- function(x, rows, columns, values) {
  kept <- which(is.na(values) | values != 0)
  kept <- kept[order(rows[kept], columns[kept], method = "radix")]
  titles <- names(dimnames(x)) %||% c("", "")
  list(
    row_count = nrow(x), column_count = ncol(x),
    row_names = as_text(rownames(x) %||% character()),
    column_names = as_text(colnames(x) %||% character()),
    row_title = titles[1], column_title = titles[2],
    rows = as.integer(rows[kept]), columns = as.integer(columns[kept]),
    values = as.numeric(values[kept])
  )
}

# A missing cell is no edge.
dense_cells <- function(x) {
  places <- which(x != 0)
  ends <- arrayInd(places, dim(x))
  new_cells(x, ends[, 1], ends[, 2], x[places])
}

# `matrix_of(rows)` gives these rows of a table, which has `count` in all.
is_evidently_a_matrix <- function(matrix_of, count) {
  top <- matrix_of(seq_len(min(count, top_rows)))
  min(dim(top)) >= 2 && .Call(C_is_evidently_a_matrix, dense_cells(top), count == ncol(top))
}

# Whether the caller has said something that only a table of edges can have.
names_columns <- function(reading) {
  !all(vapply(reading[c("source", "target", "vertices")], is.null, logical(1))) ||
    length(reading$groups) > 0 ||
    !(is.null(reading$weights) || isTRUE(reading$weights) || reading$ignores_weights)
}

matrix_names <- function(names) {
  check_distinct(names, "The matrix has the name ")
}

read_cells <- function(cells, reading) {
  found <- .Call(
    C_graph_of_matrix, cells, as.integer(reading$two_sides), isTRUE(reading$directed),
    !is.null(reading$weights)
  )
  ends <- c(found$sources, found$targets)
  weights <- if (!reading$ignores_weights) found$weights
  directed <- reading$directed %||% found$directed
  rows <- if (length(cells$row_names) > 0) cells$row_names
  columns <- if (length(cells$column_names) > 0) cells$column_names
  if (!found$has_two_sides) {
    names <- c((rows %||% columns)[seq_len(found$row_count)], columns[found$own_columns])
    count <- found$row_count + length(found$own_columns)
    return(new_graph(count, ends, weights, directed, matrix_names(names)))
  }
  names <- list(
    matrix_names((rows %||% as_text(seq_len(cells$row_count)))[seq_len(found$row_count)]),
    matrix_names((columns %||% as_text(seq_len(cells$column_count)))[found$own_columns])
  )
  titles <- unique(setdiff(c(cells$row_title, cells$column_title), ""))
  titles <- if (length(titles) == 2) titles else c("row", "column")
  are_marked <- isTRUE(reading$two_sides) || any(names[[1]] %in% names[[2]])
  new_two_sides(names, titles, are_marked, ends, weights, directed)
}

# The rows of a data frame as a matrix, if all its cells are numbers. The names of the rows are a
# first column of text, or else the frame's own if they are more than row numbers.
frame_as_matrix <- function(frame, rows) {
  columns <- as.list(frame)
  has_name_column <- is.character(columns[[1]]) || is.factor(columns[[1]])
  names <- if (has_name_column) as.character(columns[[1]]) else attr(frame, "row.names")
  title <- if (has_name_column) sub("^(X|\\.\\.\\.1)$", "", names(frame)[1]) else ""
  columns <- if (has_name_column) columns[-1] else columns
  is_numeric <- function(column) is.null(dim(column)) && (is.numeric(column) || is.logical(column))
  if (!all(vapply(columns, is_numeric, logical(1)))) {
    return(matrix(0, 0, 0))
  }
  values <- as.numeric(unlist(lapply(columns, function(column) as.numeric(column[rows]))))
  labels <- list(if (is.character(names)) names[rows], names(columns))
  matrix(values, length(rows), length(columns), dimnames = stats::setNames(labels, c(title, "")))
}

read_frame <- function(frame, reading) {
  matrix_of <- function(rows) frame_as_matrix(frame, rows)
  if (length(frame) < 2 || names_columns(reading) ||
    !is_evidently_a_matrix(matrix_of, nrow(frame))) {
    return(read_edges(frame, reading))
  }
  read_cells(dense_cells(matrix_of(seq_len(nrow(frame)))), reading)
}

# As in igraph's graph_from_edgelist(), numbers are the indices of the vertices, and names are
# taken row by row.
placed_as_in_igraph <- function(graph, has_indices) {
  if (has_indices) {
    ids <- as.numeric(graph$names)
    if (min(ids) < 1 || max(ids) > 2 * length(ids)) {
      refuse(
        "The ends in a matrix are the indices 1 to n, but these are ids from ", as_text(min(ids)),
        " to ", as_text(max(ids)), ". Pass as.data.frame(graph), or list the `vertices`."
      )
    }
    placed <- new_graph(max(ids), ids[graph$ends])
  } else {
    places <- unique(c(t(matrix(graph$ends, ncol = 2))))
    placed <- new_graph(graph$count, order(places)[graph$ends], names = graph$names[places])
  }
  members <- c("count", "ends", "names", "order")
  replace(graph, members, placed[members])
}

read_edge_matrix <- function(x, reading) {
  graph <- read_edges(as.data.frame(x, stringsAsFactors = FALSE), reading)
  if (reading$has_ids || !is.null(reading$vertices) || !is.null(graph$sides) || graph$count == 0) {
    return(graph)
  }
  placed_as_in_igraph(graph, is.numeric(x))
}

may_be_edges <- function(x) {
  ncol(x) %in% 2:3 || (!is.null(colnames(x)) && is.null(rownames(x)))
}

read_dense <- function(x, reading) {
  if (!(is.numeric(x) || is.logical(x)) || names_columns(reading)) {
    return(read_edge_matrix(x, reading))
  }
  is_matrix <- is.logical(x) || !may_be_edges(x) ||
    is_evidently_a_matrix(function(rows) x[rows, , drop = FALSE], nrow(x))
  if (is_matrix) {
    return(read_cells(dense_cells(x), reading))
  }
  if (nrow(x) == ncol(x)) {
    refuse(
      "This matrix may have an edge in each row, or in each cell. For the first, pass source = 1, ",
      "target = 2. For the second, pass Matrix::Matrix(graph, sparse = TRUE)."
    )
  }
  read_edge_matrix(x, reading)
}

as_compressed <- function(x) {
  if (!methods::is(x, "dgCMatrix")) {
    for (class in c("dMatrix", "generalMatrix", "CsparseMatrix")) {
      x <- methods::as(x, class)
    }
  }
  x
}

entry_columns <- function(x) {
  rep.int(seq_len(ncol(x)), diff(x@p))
}

# Whether each row is the vertex of the same column.
is_plain_square <- function(x) {
  nrow(x) == ncol(x) &&
    (is.null(rownames(x)) || is.null(colnames(x)) || identical(rownames(x), colnames(x)))
}

# Such a matrix is taken as it is, with its diagonal.
read_square <- function(x, reading) {
  names <- rownames(x) %||% colnames(x)
  names <- if (!is.null(names)) matrix_names(as_text(names))
  values <- if (reading$ignores_weights) as.numeric(x@x != 0 & !is.na(x@x)) else x@x
  columns <- list(starts = x@p, rows = x@i, values = values)
  if (!isTRUE(reading$directed) && .Call(C_is_symmetric, columns, reading$threads)) {
    return(new_graph(nrow(x), names = names, columns = columns))
  }
  new_graph(nrow(x), c(x@i + 1L, entry_columns(x)), values, reading$directed %||% TRUE, names)
}

read_sparse <- function(x, reading) {
  if (names_columns(reading)) {
    refuse(
      "`source`, `target`, `vertices`, `slices`, `layers` and other `weights` do not apply to a ",
      "sparse matrix. Its values are the weights, and weights = NA leaves them out."
    )
  }
  x <- as_compressed(x)
  if (is_plain_square(x) && !isTRUE(reading$two_sides)) {
    return(read_square(x, reading))
  }
  read_cells(new_cells(x, x@i + 1L, entry_columns(x), x@x), reading)
}
