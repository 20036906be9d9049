# Runs each block of R code in the given Markdown files. A block that attaches a package which is
# not installed is skipped.
run_block <- function(code) {
  attached <- sub("^library\\((.*)\\).*", "\\1", grep("^library\\(", code, value = TRUE))
  missing <- attached[!nzchar(vapply(attached, function(name) system.file(package = name), ""))]
  if (length(missing) > 0) {
    message("SKIPPED: a recipe that needs ", toString(missing))
  } else {
    source(exprs = parse(text = code), local = new.env(), print.eval = TRUE)
  }
}

grDevices::pdf(NULL)
for (page in commandArgs(trailingOnly = TRUE)) {
  lines <- readLines(page, encoding = "UTF-8")
  ends <- which(lines == "```")
  for (start in which(lines == "```r")) {
    run_block(lines[seq(start + 1, ends[ends > start][1] - 1)])
  }
}
