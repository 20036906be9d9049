# Times methods in R. It has the arguments and the output of python_peers.py, but no limit.
arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[2]
count <- as.numeric(arguments[3])
threads <- as.numeric(arguments[4])
runs <- as.numeric(arguments[5])
patience <- as.numeric(arguments[7])
Sys.setenv(OMP_NUM_THREADS = threads)

read_array <- function(name, what, size) {
  path <- file.path(folder, name)
  readBin(path, what, file.size(path) / size, size)
}

ends <- matrix(read_array("edges", "integer", 4) + 1, nrow = 2)
weights <- read_array("weights", "double", 8)
weights <- if (length(weights) > 0) weights else rep(1, ncol(ends))
graph <- igraph::make_graph(ends, count, directed = FALSE)
graph <- igraph::set_edge_attr(graph, "weight", value = weights)
cells <- SeuratObject::as.Graph(Matrix::sparseMatrix(
  c(ends), c(ends[2:1, ]),
  x = rep(weights, each = 2), dims = c(count, count),
  dimnames = rep(list(paste0("cell", seq_len(count))), 2)
))

methods <- list(
  cluster_labelprop = function(seed) labelprop::cluster_labelprop(graph)$membership,
  cluster_leiden = function(seed) igraph::cluster_leiden(graph, "modularity")$membership,
  find_clusters = function(seed) {
    labelprop::find_clusters(cells, resolution = 1, random.seed = seed, verbose = FALSE)[[1]]
  },
  FindClusters = function(seed) {
    Seurat::FindClusters(cells, resolution = 1, random.seed = seed, verbose = FALSE)[[1]]
  },
  our_label_prop = function(seed) labelprop::cluster_label_prop(graph)$membership,
  their_label_prop = function(seed) igraph::cluster_label_prop(graph)$membership
)

invisible(lapply(c("labelprop", "Seurat"), loadNamespace))
cat(format(getRversion()), "\n")
spent <- vapply(methods[arguments[-(1:7)]], function(method) 0, 0)
for (seed in seq_len(runs)) {
  for (name in names(spent)[spent < patience]) {
    set.seed(seed)
    seconds <- system.time(labels <- methods[[name]](seed))[["elapsed"]]
    spent[name] <- spent[name] + seconds
    # Each label is the low half of 64 bits.
    writeBin(c(rbind(as.integer(labels), 0L)), file.path(folder, paste0(name, ".", seed)))
    cat(name, seed, seconds, "\n")
  }
}
