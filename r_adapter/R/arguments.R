# Checks of single arguments, and the package's errors and warnings.

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}

refuse <- function(...) {
  stop(..., call. = FALSE)
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "labelprop_warning"))
}

# A value as a message shows it.
shown <- function(value) {
  if (!is.atomic(value) || length(value) != 1) {
    return(sprintf("of class %s and length %.0f", class(value)[1], length(value)))
  }
  if (is.character(value)) encodeString(value, quote = "'") else format(value, digits = 15)
}

listing <- function(names) {
  first <- encodeString(utils::head(names, 20), quote = "'")
  if (length(names) == 0) "none" else toString(c(first, if (length(names) > 20) "..."))
}

is_text <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && !is.na(value)
}

as_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse("`", name, "` is ", shown(value), ". It must be TRUE or FALSE.")
  }
  isTRUE(value)
}

as_optional_flag <- function(value, name) {
  if (!is.null(value)) as_flag(value, name)
}

as_count <- function(value, name, most = 2^53) {
  if (!is_number(value) || value != round(value) || value < 0 || value > most) {
    refuse(
      "`", name, "` is ", shown(value), ". It must be a whole number from 0 to ",
      as_text(most), "."
    )
  }
  as.numeric(value)
}

as_choice <- function(value, name, choices) {
  if (!is_text(value) || !value %in% choices) {
    refuse("`", name, "` is ", shown(value), ". It must be one of ", listing(choices), ".")
  }
  value
}

# For names of vertices. `opening` begins the message.
check_distinct <- function(names, opening) {
  if (anyNA(names) || anyDuplicated(names) > 0) {
    odd <- names[is.na(names) | duplicated(names)][1]
    refuse(opening, shown(odd), if (!is.na(odd)) " twice", ".")
  }
  names
}

# Values as a CSV file would have them. R itself writes 100000 as 1e+05.
as_text <- function(values) {
  text <- as.character(values)
  if (is.double(values) && !is.object(values)) {
    is_whole <- is.finite(values) & values == round(values)
    text[is_whole] <- sprintf("%.0f", values[is_whole] + 0)
    text[is.nan(values)] <- NA
  }
  text
}

# Without a seed, it draws one from R's generator, so that set.seed() holds.
as_seed <- function(seed, name = "seed") {
  if (is.null(seed)) {
    return(sum(floor(stats::runif(2) * 2^26) * c(1, 2^26)))
  }
  as_count(seed, name)
}

# A check allows two threads, unless it lifts that limit. R CMD check sets these variables.
as_threads <- function(threads) {
  threads <- as.integer(as_count(threads, "threads", .Machine$integer.max))
  limit <- Sys.getenv("_R_CHECK_LIMIT_CORES_", Sys.getenv("_R_CHECK_PACKAGE_NAME_"))
  if (!tolower(limit) %in% c("", "false") && threads != 1) 2L else threads
}

parameter_text <- function(value, name) {
  if (is_text(value)) {
    return(value)
  }
  if (!is_number(value)) {
    refuse("`", name, "` is ", shown(value), ". A parameter must be one number or one word.")
  }
  short <- as_text(value)
  if (as.numeric(short) == value) short else sprintf("%.17g", value)
}

# The variant's `text` with these parameters, the names of all its `parameters`, its `runs`, and
# whether it `is_signed`. A resolution of 1 is no error for a variant that has none.
as_variant <- function(variant, parameters = list()) {
  if (!is_text(variant)) {
    refuse("`variant` is ", shown(variant), ". It must be the name of a variant.")
  }
  if (!all(nzchar(names(parameters) %||% character(length(parameters))))) {
    refuse("All arguments in `...` must have names. They are the parameters of the variant.")
  }
  known <- .Call(C_describe_variant, variant, character(), character())$parameters
  if (!"resolution" %in% known && isTRUE(parameters[["resolution"]] == 1)) {
    parameters$resolution <- NULL
  }
  parameters <- Filter(Negate(is.null), parameters)
  values <- unlist(Map(parameter_text, parameters, names(parameters)))
  .Call(C_describe_variant, variant, as.character(names(parameters)), as.character(values))
}
