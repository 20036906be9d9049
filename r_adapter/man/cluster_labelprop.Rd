\name{cluster_labelprop}
\alias{cluster_labelprop}
\title{Find the Communities of a Graph}
\description{
Finds communities by label propagation, in parallel. The default variant keeps groups apart where
plain propagation ends in one giant community. The result is a \code{communities} object, as those of
\pkg{igraph} are.
}
\usage{
cluster_labelprop(graph, variant = "balanced", weights = NULL, resolution = 1,
                  seed = NULL, threads = 0, ...,
                  initial = NULL, fixed = NULL, discover = FALSE,
                  confidence = FALSE, levels = FALSE, divide_above = NULL,
                  statistics = FALSE, mode = "all", directed = NULL,
                  source = NULL, target = NULL, vertices = NULL,
                  two_sides = NULL, layers = NULL, layer_shares = NULL,
                  preference = NULL, vertex_weights = NULL,
                  vertex_in_weights = NULL, connected = FALSE,
                  max_rounds = 1000, progress = FALSE)
}
\arguments{
\item{graph}{A graph of \pkg{igraph} or \pkg{tidygraph}, a data frame with an edge in each row, or a
  sparse or dense matrix. See the section on graphs.}
\item{variant}{\code{"balanced"} finds groups at their own scale. \code{"multilevel"} seeks the
  highest modularity, as Louvain and Leiden do. \code{"correlation"} takes negative weights, and with
  a \code{resolution} it is the constant Potts model. \code{"fast"} is the quickest. The others are
  \code{"classic"}, \code{"retention"}, \code{"active-list"}, \code{"strength"},
  \code{"edge-clustering"}, \code{"attenuation"}, \code{"memory"}, \code{"cohesion"}, \code{"cdlp"}
  and \code{"diffusion"}.}
\item{weights}{By default, the attribute or column \code{weight}, or the values of a matrix. Or the
  name of another attribute or column, a number for each edge, or \code{NA} for no weights. A greater
  weight is a closer tie. A missing or infinite weight is an error.}
\item{resolution}{A higher one gives smaller communities. If it is not given, \code{"correlation"}
  has 0.}
\item{seed}{A whole number from 0 on. With the graph and the variant, it determines the result.
  \code{NULL} draws one from R's generator, so \code{\link{set.seed}} makes the call repeatable.}
\item{threads}{0 takes the usable cores. The result does not depend on it.}
\item{\dots}{Further parameters of the variant, such as \code{max_size = 50}, \code{min_size = 5},
  \code{count = 10}, or \code{runs = 16} for the consensus of so many runs. An unknown name is an
  error that lists the known ones.}
\item{initial}{Labels to start from, such as an earlier result. See the section on values for vertices.}
\item{fixed}{Labels that do not change. The other vertices are then classified. Or else logical
  values that say which of the \code{initial} labels are fixed, with \code{TRUE} for all.}
\item{discover}{Whether new communities may form beside the known labels.}
\item{confidence}{Whether to return how sure the result is of each vertex.}
\item{levels}{Whether to return nested levels of communities around the result.}
\item{divide_above}{Returns levels in which communities of more vertices than this are divided.}
\item{statistics}{Whether to return figures for each community.}
\item{mode}{In a directed graph, labels travel both ways (\code{"all"}), along the edges
  (\code{"out"}) or against them (\code{"in"}).}
\item{directed}{\code{TRUE} gives directions to the edges of a table or of a symmetric matrix.
  \code{FALSE} leaves out those of any graph.}
\item{source, target}{The names or numbers of the columns that hold the ends of the edges.}
\item{vertices}{For a table, the ids of all vertices in the order that the result is to have. They may
  include some without edges. It may be a data frame with the ids first, and attributes after them.}
\item{two_sides}{\code{TRUE} makes the sources and the targets, or the rows and the columns, different
  vertices even where their ids are equal. A name then begins with its side, as in \code{"user:7"}.
  \code{FALSE} says that they are one kind of vertex.}
\item{layers}{The column or attribute that names the kind of each edge, or those values themselves.
  Each kind is scaled to the same total weight.}
\item{layer_shares}{The share of each kind in the total weight, by name, in place of equal ones.}
\item{preference}{A factor for the votes of each vertex, in the variants of plain propagation.}
\item{vertex_weights, vertex_in_weights}{The weights of the vertices in the objective of
  \code{"multilevel"} and \code{"correlation"}.}
\item{connected}{Whether to split each community into its connected pieces. \code{"balanced"} and
  \code{"multilevel"} always do.}
\item{max_rounds}{The most rounds that a run may take.}
\item{progress}{\code{TRUE} shows a bar with the share of the vertices that each round leaves as they
  were. A function is called after each round with its number, the number of vertices that changed,
  and the share of the preparation that is done. An error in it ends the run.}
}
\section{Graphs}{
In a data frame, the ends and the weights are found by the names of the columns, such as \code{from},
\code{to} and \code{weight}, and else by their values. If that leaves a doubt, the error says which
arguments settle it. The vertices are the ids that occur, in the order that
\code{igraph::graph_from_data_frame} gives them.

A matrix of text, of two or three columns of numbers, or with names only for its columns, has an edge
in each row, as for \code{igraph::graph_from_edgelist}, unless it is evidently one of adjacency. Any other matrix has an edge for each cell that is not 0. It is
directed unless it is symmetric, and it has two sides if its rows and columns are different things. In
a dense matrix, \code{NA} is no edge, one triangle stands for undirected edges, and a diagonal of equal
values is left out. A square sparse matrix is taken as it is.

A graph with names has the same communities for a seed in any order of its vertices and edges, and
whichever of these forms it has.
}
\section{Values for vertices}{
\code{initial}, \code{fixed}, \code{preference} and the vertex weights take a value for each vertex,
values with the names of some vertices, or the name of a vertex attribute. Labels may be numbers, text,
a factor or a \code{communities} object. \code{NA} and negative numbers are no labels. \code{initial}
may name vertices that the graph no longer has.
}
\value{
A list of the class \code{communities}. Read it with \code{$}, or with the functions of \pkg{igraph}
such as \code{membership}, \code{sizes}, \code{modularity} and \code{plot}. It prints as a table of
its largest communities: see \code{\link{describe_communities}}.
\item{membership}{The community of each vertex, from 1 on and without gaps.}
\item{names}{The names of the vertices, if they have any.}
\item{modularity}{With the weights and the directions, at resolution 1. A graph with negative weights
  has the \code{frustration} in its place: the weight of the positive edges between communities, and of
  the negative ones inside.}
\item{labels}{Given labels, the one that each vertex has in the end, in their own type. It is \code{NA}
  in a new community, and where no label reaches.}
\item{confidence}{For each vertex, from 0 to 1. With several \code{runs} it is the stability: how
  well the runs agree on the vertex. That of a single run says only whether the vertex lies inside its
  community or at its border.}
\item{memberships, level_modularity}{A matrix with a row for each level, the finest first, and the
  modularity of each.}
\item{statistics}{A data frame with the \code{size} of each community, the weights \code{inside} and
  \code{cut}, the \code{conductance}, and the \code{evidence} in nats. If that is positive, a random
  graph is unlikely to have such a group. With several \code{runs} and \code{confidence = TRUE}, it also
  has the mean \code{stability}.}
\item{sides, barber_modularity}{For a graph of two sides, the side of each vertex and the bipartite
  modularity of Barber (2007).}
\item{weights_from}{The name of the column or attribute that gave the weights, if one did.}
\item{vcount, algorithm, seed, runs, rounds, converged}{The number of vertices, and facts about the run.}
}
\references{
Raghavan, Albert and Kumara (2007). Near linear time algorithm to detect community structures in
large-scale networks. \emph{Physical Review E} 76, 036106.
}
\seealso{\link{labelprop-package} on threads and warnings, and \code{vignette("labelprop")}.}
\examples{
calls <- data.frame(
  from = c("ann", "bob", "cy", "dee", "eve", "fay", "cy"),
  to = c("bob", "cy", "ann", "eve", "fay", "dee", "dee"),
  weight = c(2, 2, 2, 3, 3, 3, 1)
)
found <- cluster_labelprop(calls, statistics = TRUE)
split(found$names, found$membership)
found$statistics

# Classify from two known labels.
cluster_labelprop(calls, fixed = c(ann = "sales", fay = "support"))$labels

if (requireNamespace("igraph", quietly = TRUE)) {
  karate <- igraph::make_graph("Zachary")
  found <- cluster_labelprop(karate, seed = 1)
  print(igraph::sizes(found))
  plot(found, karate)
}
}
