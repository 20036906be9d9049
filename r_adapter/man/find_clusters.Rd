\name{find_clusters}
\alias{find_clusters}
\title{Cluster the Cells of a 'Seurat' Object}
\description{
Takes the arguments of \code{FindClusters} in \pkg{Seurat} 4 and 5, and writes what that writes. It
maximizes the same modularity at the same resolution, with the variant \code{"multilevel"}.
}
\usage{
find_clusters(object, graph.name = NULL, cluster.name = NULL,
              modularity.fxn = 1, initial.membership = NULL, node.sizes = NULL,
              resolution = 0.8, method = NULL, algorithm = 1,
              leiden_method = "leidenbase",
              leiden_objective_function = "modularity", n.start = 10,
              n.iter = 10, random.seed = 0, group.singletons = TRUE,
              temp.file.location = NULL, edge.file.name = NULL, verbose = TRUE,
              ..., variant = NULL, threads = 0, progress = FALSE)
}
\arguments{
\item{object}{A \code{Seurat} object that has been through \code{FindNeighbors}, or its graph as a
  square matrix.}
\item{graph.name}{The graph to use. By default it is the \code{_snn} graph of the default assay.}
\item{cluster.name}{A name for the column of each resolution.}
\item{modularity.fxn}{1 for modularity, and 2 for the constant Potts model.}
\item{initial.membership}{The cluster of each cell to start from. As in \pkg{Seurat}, it counts only
  with the algorithm Leiden.}
\item{resolution}{One value or several. A higher one gives more clusters.}
\item{algorithm}{1 to 4, \code{"louvain"} or \code{"leiden"}. All run the same search.}
\item{leiden_method, leiden_objective_function}{With the algorithm Leiden, \code{"igraph"} and
  \code{"CPM"} together choose the constant Potts model.}
\item{node.sizes, method, n.start, n.iter, temp.file.location}{These have no effect. For a longer
  search, pass \code{cycles} or \code{runs}.}
\item{random.seed}{A whole number from 0 on. \code{NULL} draws one from R's generator.}
\item{group.singletons}{If \code{TRUE}, a cell that is a cluster by itself joins the cluster to whose
  cells it has the greatest mean weight, or the largest if it has no edge to any. If \code{FALSE}, all
  such cells are in the cluster \code{"singleton"}.}
\item{edge.file.name}{Must be \code{NULL}.}
\item{verbose}{Whether to report the number of clusters.}
\item{\dots}{Parameters of the variant, such as \code{min_size = 10}, or \code{runs = 16} for clusters
  that depend less on the seed.}
\item{variant, threads, progress}{As in \code{\link{cluster_labelprop}}. The variant must have a
  resolution.}
}
\details{
The diagonal of the graph is left out. If the graph is not symmetric, as that of the nearest neighbors
is, each entry counts as an edge. \pkg{Seurat} reads only its lower triangle.

The clusters are numbered from 0 by falling size, with every algorithm.
}
\value{
For a \code{Seurat} object, the object with a column such as \code{RNA_snn_res.0.8} for each resolution.
The last also becomes the identities and the column \code{seurat_clusters}. The call is logged as the
command \code{FindClusters}.

For a matrix, a data frame with a row for each cell and a factor such as \code{res.0.8} for each
resolution.
}
\examples{
if (requireNamespace("SeuratObject", quietly = TRUE)) {
  cells <- find_clusters(SeuratObject::pbmc_small, resolution = c(0.5, 1))
  print(table(SeuratObject::Idents(cells)))
}
}
