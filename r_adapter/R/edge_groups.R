# Slices and layers: the edges of a graph, grouped by a column or an attribute.

# The values of the argument `name`, which is a value for each edge or what `column_of` takes.
edge_values <- function(given, name, count, column_of) {
  values <- if (is_column_name(given, count)) column_of(given, name) else given
  if (!is_plain_column(values) || length(values) != count) {
    refuse("`", name, "` is ", shown(values), ", but the graph has ", count, " edges.")
  }
  if (anyNA(values)) {
    refuse("`", name, "` has no value for edge ", which(is.na(values))[1], ".")
  }
  values
}

is_column_name <- function(given, count) {
  is_text(given) || (is_number(given) && count != 1)
}

# Gives the graph the values of the reading's `groups`.
with_groups <- function(graph, reading, column_of) {
  graph$groups <- Map(
    edge_values, reading$groups, names(reading$groups),
    MoreArgs = list(count = length(graph$ends) / 2, column_of = column_of)
  )
  graph
}

layer_shares_of <- function(shares, layers) {
  if (is.null(shares)) {
    return(numeric())
  }
  shares <- unlist(shares)
  if (!is.numeric(shares) || length(shares) != length(layers) || !setequal(names(shares), layers)) {
    refuse("`layer_shares` must have a number for each layer, by name: ", listing(layers), ".")
  }
  as.numeric(shares[match(layers, names(shares))])
}

# Scales each layer to its share of the total weight.
with_layers <- function(graph, shares) {
  if (is.null(graph$groups$layers)) {
    if (!is.null(shares)) {
      refuse("`layer_shares` needs `layers`.")
    }
    return(graph)
  }
  layers <- number_ids(graph$groups$layers)
  graph$weights <- .Call(
    C_layered_weights, layers$places - 1L, graph$weights %||% numeric(),
    layer_shares_of(shares, layers$names)
  )
  graph
}

# The distinct values in the order of time. A factor's levels count, unless they are only sorted.
in_order_of_time <- function(values) {
  distinct <- unique(values)
  is_stated <- is.ordered(values) || (is.factor(values) && is.unsorted(levels(values)))
  if (is_stated || !(is.character(values) || is.factor(values))) {
    return(sort(distinct))
  }
  distinct[.Call(C_order_slices, as.character(distinct), !is.unsorted(match(values, distinct)))]
}
