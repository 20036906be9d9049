# The stand-in for Seurat's FindClusters(). Its arguments have Seurat's names.

# nolint start: object_name_linter.
find_clusters <- function(object, graph.name = NULL, cluster.name = NULL, modularity.fxn = 1,
                          initial.membership = NULL, node.sizes = NULL, resolution = 0.8,
                          method = NULL, algorithm = 1, leiden_method = "leidenbase",
                          leiden_objective_function = "modularity", n.start = 10, n.iter = 10,
                          random.seed = 0, group.singletons = TRUE, temp.file.location = NULL,
                          edge.file.name = NULL, verbose = TRUE, ...,
                          variant = NULL, threads = 0, progress = FALSE) {
  # nolint end
  if (!is.null(edge.file.name)) {
    refuse("`edge.file.name` is not taken. Pass the graph as a matrix, or in the Seurat object.")
  }
  is_leiden <- is_leiden(algorithm)
  search <- list(
    variant = variant %||%
      seurat_variant(is_leiden, modularity.fxn, leiden_method, leiden_objective_function),
    parameters = list(...),
    initial = if (is_leiden) initial.membership,
    seed = as_seed(random.seed, "random.seed"),
    groups_singletons = as_flag(group.singletons, "group.singletons"),
    verbose = as_flag(verbose, "verbose"),
    threads = as_threads(threads),
    progress = progress
  )
  if (!inherits(object, "Seurat")) {
    return(named_columns(cluster_cells(object, resolution, search), cluster.name))
  }
  name <- graph.name %||% paste0(SeuratObject::DefaultAssay(object), "_snn")
  graph <- seurat_graph(object, name)
  columns <- cluster_cells(graph, resolution, search)
  columns <- named_columns(columns, cluster.name %||% paste0(name, "_", names(columns)))
  arguments <- c(
    list(graph.name = name, cluster.name = names(columns), variant = search$variant),
    mget(c("modularity.fxn", "resolution", "algorithm", "random.seed", "group.singletons")),
    search$parameters
  )
  write_clusters(object, columns, arguments, SeuratObject::DefaultAssay(graph))
}

is_leiden <- function(algorithm) {
  name <- if (length(algorithm) == 1) tolower(algorithm) else algorithm
  as_choice(name, "algorithm", c(1:4, "louvain", "leiden")) %in% c("4", "leiden")
}

# Seurat's second modularity function is the constant Potts model.
seurat_variant <- function(is_leiden, modularity_function, leiden_method, objective) {
  is_potts <- if (is_leiden) {
    objective <- as_choice(objective[1], "leiden_objective_function", c("modularity", "CPM"))
    method <- as_choice(leiden_method[1], "leiden_method", c("leidenbase", "igraph"))
    objective == "CPM" && method == "igraph"
  } else {
    as_choice(as.character(modularity_function), "modularity.fxn", c("1", "2")) == "2"
  }
  if (is_potts) "correlation" else "multilevel"
}

seurat_graph <- function(object, name) {
  graphs <- SeuratObject::Graphs(object)
  if (!is_text(name) || !name %in% graphs) {
    refuse(
      "The object has no graph ", shown(name), ". Run FindNeighbors(), or pass one of its graphs ",
      "as `graph.name`. It has: ", listing(graphs), "."
    )
  }
  object[[name]]
}

named_columns <- function(columns, names) {
  if (!is.null(names) && (!is.character(names) || length(names) != length(columns))) {
    refuse("`cluster.name` is ", shown(names), ". It needs one name for each resolution.")
  }
  stats::setNames(columns, names %||% names(columns))
}

# Each entry off the diagonal is an undirected edge, but a symmetric pair counts once.
read_cell_graph <- function(x, threads) {
  graph <- read_square(x, new_reading(directed = FALSE, threads = threads))
  graph$has_loops <- FALSE
  if (is.null(graph$columns)) {
    graph$weights[x@i + 1L == entry_columns(x)] <- 0
  }
  graph
}

as_cell_matrix <- function(x) {
  is_matrix <- (is.matrix(x) && is.numeric(x)) || (isS4(x) && methods::is(x, "Matrix"))
  if (!is_matrix || !is_plain_square(x)) {
    refuse(
      "`object` is ", shown(x), ". It must be a Seurat object, or its graph: a square matrix with ",
      "the same cells in its rows and its columns."
    )
  }
  as_compressed(if (is.matrix(x)) Matrix::Matrix(x, sparse = TRUE) else x)
}

# A data frame with a factor for each resolution. The graph is copied once for all of them.
cluster_cells <- function(x, resolutions, search) {
  if (!is.numeric(resolutions) || length(resolutions) == 0) {
    refuse("`resolution` is ", shown(resolutions), ". It must be one number or several.")
  }
  resolutions <- unique(resolutions)
  variants <- lapply(resolutions, function(resolution) {
    as_variant(search$variant, c(list(resolution = resolution), search$parameters))
  })
  x <- as_cell_matrix(x)
  graph <- read_cell_graph(x, search$threads)
  check_weights(graph, variants[[1]]$is_signed)
  initial <- label_codes(known_labels(search$initial, NULL, graph)$labels[graph$order])
  columns <- with_copy(graph, FALSE, search$threads, function(held) {
    lapply(variants, function(variant) {
      request <- new_request(variant, search$seed, search$threads, initial = initial)
      found <- from_core(detect(held, request, graph$count, search$progress)$communities, graph)
      clusters <- seurat_clusters(found, x, graph$order, search$groups_singletons)
      if (search$verbose) {
        message(variant$text, ": ", nlevels(clusters), " clusters of ", graph$count, " cells.")
      }
      clusters
    })
  })
  names(columns) <- paste0("res.", resolutions)
  data.frame(columns, row.names = graph$names, check.names = FALSE)
}

# Numbered from 0 by size. Ties go by the core's `order` of the cells, and so not by the caller's.
seurat_clusters <- function(communities, x, order, groups_singletons) {
  by_size <- function(clusters) {
    ranked <- unique(clusters[order])
    match(clusters, ranked[base::order(-tabulate(clusters)[ranked])])
  }
  clusters <- by_size(communities)
  large <- sum(tabulate(clusters) > 1)
  is_single <- clusters > large
  if (!groups_singletons) {
    levels <- c(seq_len(large) - 1, if (any(is_single)) "singleton")
    return(factor(levels[pmin(clusters, large + 1)], levels))
  }
  if (large > 0 && any(is_single)) {
    clusters <- by_size(replace(clusters, is_single, closest_clusters(x, clusters, is_single)))
  }
  factor(clusters - 1L)
}

# Seurat's rule: for each singleton, the cluster with the greatest mean weight between the two. A
# cell without an edge to any joins the first, which is the largest.
closest_clusters <- function(x, clusters, is_single) {
  cells <- which(!is_single)
  means <- Matrix::sparseMatrix(
    cells, clusters[cells],
    x = 1 / tabulate(clusters)[clusters[cells]], dims = c(nrow(x), max(clusters[cells]))
  )
  ties <- as_compressed(x[is_single, , drop = FALSE] %*% means)
  weakest_first <- order(ties@x, -entry_columns(ties))
  replace(rep(1L, nrow(ties)), ties@i[weakest_first] + 1L, entry_columns(ties)[weakest_first])
}

write_clusters <- function(object, columns, arguments, assay) {
  object <- SeuratObject::AddMetaData(object, columns)
  last <- stats::setNames(columns[[length(columns)]], rownames(columns))[colnames(object)]
  names(last) <- colnames(object)
  SeuratObject::Idents(object) <- last
  object[["seurat_clusters"]] <- last
  object[["FindClusters"]] <- methods::new(
    methods::getClass("SeuratCommand", where = asNamespace("SeuratObject")),
    name = "FindClusters", time.stamp = Sys.time(), assay.used = assay,
    call.string = "labelprop::find_clusters", params = arguments
  )
  object
}
