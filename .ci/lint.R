# Runs lintr on the files. The package must be installed, so that it knows the package's functions.
options(lintr.linter_file = normalizePath(".lintr"))
findings <- unlist(lapply(commandArgs(trailingOnly = TRUE), lintr::lint), recursive = FALSE)
invisible(lapply(findings, print))
quit(status = as.integer(length(findings) > 0))
