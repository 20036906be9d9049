\name{describe_communities}
\alias{describe_communities}
\alias{community_graph}
\alias{plot.labelprop_communities}
\alias{print.labelprop_communities}
\alias{as.data.frame.labelprop_communities}
\title{Describe and Plot Communities}
\description{
These say how large and how good each community is, who is at its heart, and how the communities are
tied to each other. A result of \code{\link{cluster_labelprop}} keeps its graph for this, but is saved
without it. After \code{\link{readRDS}}, or for the communities of another method, pass the
\code{graph}.
}
\usage{
describe_communities(found, graph = NULL, central = 3, ..., threads = 0)
community_graph(found, graph = NULL, ..., threads = 0)
\method{plot}{labelprop_communities}(x, y, ..., graph = NULL, threads = 0)
\method{print}{labelprop_communities}(x, ...)
\method{as.data.frame}{labelprop_communities}(x, ...)
}
\arguments{
\item{found, x}{A \code{communities} object.}
\item{graph}{Its graph, of any kind that \code{cluster_labelprop} takes. Vertices are matched by name.}
\item{y}{The graph. With one of \pkg{igraph}, the plot is that package's own.}
\item{central}{The most central members to list.}
\item{\dots}{The arguments of \code{cluster_labelprop} that say how to read the \code{graph}, such as
  \code{weights}, \code{directed} or \code{layers}.}
\item{threads}{0 takes the usable cores.}
}
\value{
\code{describe_communities} gives a data frame with a row for each community, largest first. It has the
\code{size}, the weights \code{inside} and \code{cut}, the \code{conductance} and the \code{evidence}.
The list \code{central} has the members with the greatest weight of edges inside the community. Given
known labels it also has the \code{label}, and with several runs and their confidence the
\code{stability}. Negative edges do not count.

\code{community_graph} gives a data frame with the \code{source}, the \code{target} and the summed
\code{weight} of each tie between two communities, heaviest first.

\code{plot} draws a graph of up to 3,000 vertices in the colors of its communities. Of a larger one it
draws the communities, their ties and their sizes. \code{as.data.frame} has a row for each vertex.
}
\examples{
calls <- data.frame(
  from = c("ann", "bob", "cy", "dee", "eve", "fay", "cy"),
  to = c("bob", "cy", "ann", "eve", "fay", "dee", "dee")
)
found <- cluster_labelprop(calls)
describe_communities(found)
community_graph(found)
plot(found)
}
