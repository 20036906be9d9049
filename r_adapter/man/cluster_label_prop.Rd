\name{cluster_label_prop}
\alias{cluster_label_prop}
\title{The Label Propagation of 'igraph', in Parallel}
\description{
Has the arguments and the rule of \code{igraph::cluster_label_prop}. Call \code{library(labelprop)}
after \code{library(igraph)}, and a script uses it with no other change.
}
\usage{
cluster_label_prop(graph, weights = NULL, ..., mode = c("out", "in", "all"),
                   initial = NULL, fixed = NULL)
}
\arguments{
\item{graph}{A graph of \pkg{igraph}.}
\item{weights}{A number for each edge, none negative. \code{NULL} takes the attribute \code{weight} if
  there is one, and \code{NA} takes no weights.}
\item{\dots}{\code{initial} and \code{fixed} without their names, as \pkg{igraph} 1.3 takes them.}
\item{mode}{In a directed graph, labels travel along the edges (\code{"out"}), against them
  (\code{"in"}) or both ways (\code{"all"}).}
\item{initial}{A label for each vertex, from 0 to the number of vertices. A negative value or \code{NA}
  is no label.}
\item{fixed}{For each vertex, whether it keeps its initial label. Fixed vertices keep their grouping,
  but the communities are numbered anew.}
}
\details{
Each vertex takes the label with the greatest weight among its neighbors, until all have such a label.
On many graphs this rule ends in one giant community. \code{\link{cluster_labelprop}} does not.

\code{\link{set.seed}} makes a call repeatable. The result for a seed is not that of \pkg{igraph}, but
another draw from the same distribution. Where labels go round a directed cycle for ever, the call ends
after 1,000 rounds with a warning.

Code that calls \code{igraph::cluster_label_prop}, as other packages do, still gets that of \pkg{igraph}.
}
\value{
A list of the class \code{communities}, with \code{membership}, \code{modularity}, \code{vcount},
\code{algorithm} and any \code{names}.
}
\examples{
if (requireNamespace("igraph", quietly = TRUE)) {
  set.seed(1)
  print(cluster_label_prop(igraph::make_graph("Zachary")))
}
}
