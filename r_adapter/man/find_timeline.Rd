\name{find_timeline}
\alias{find_timeline}
\alias{flows}
\alias{plot.labelprop_timeline}
\alias{print.labelprop_timeline}
\alias{as.data.frame.labelprop_timeline}
\title{Find Communities over Time}
\description{
Finds communities in all slices of time together. It maximizes the modularity of the slices, while each
vertex is tied to itself in the next slice. The number of a community is in consecutive slices, and
never comes back once it has ended.
}
\usage{
find_timeline(graph, slices = NULL, coupling = 1, resolution = 1,
              weights = NULL, seed = NULL, threads = 0, cycles = 0,
              directed = NULL, source = NULL, target = NULL, two_sides = NULL,
              layers = NULL, layer_shares = NULL, max_rounds = 1000,
              progress = FALSE)
flows(timeline)
\method{plot}{labelprop_timeline}(x, ...)
\method{print}{labelprop_timeline}(x, ...)
\method{as.data.frame}{labelprop_timeline}(x, ...)
}
\arguments{
\item{graph}{A data frame of edges or a graph of \pkg{igraph}, with \code{slices}. Or a list with a graph
  of any kind for each slice, in the order of time. Their vertices are matched by name, else by the
  attribute \code{id}, and else by index.}
\item{slices}{The column or attribute with the slice of each edge, or those values themselves. Numbers,
  dates and ordered factors have their own order. Text such as \code{"2024-01"} or \code{"week 3"} goes by
  what it spells. A vertex is in the slices in which it has an edge.}
\item{coupling}{The weight that ties a vertex to itself in the next slice, in units of the mean edge. At
  0 each slice has communities of its own, and more makes them steadier.}
\item{resolution}{That of modularity. A higher one gives smaller communities.}
\item{cycles}{More take longer, and gain a little. 0 takes from 2 to 4, by the size of the graph.}
\item{weights, seed, threads, directed, source, target, two_sides, layers, layer_shares, max_rounds, progress}{As
  in \code{\link{cluster_labelprop}}.}
\item{timeline, x}{A timeline.}
\item{\dots}{Ignored.}
}
\value{
A list of the class \code{labelprop_timeline}.
\item{members}{A data frame with the \code{slice}, the \code{vertex} and its \code{community}, and any
  \code{side}. \code{as.data.frame} gives it too.}
\item{slices}{A data frame with the numbers of \code{vertices} and \code{communities} in each slice, and
  its own \code{modularity}.}
\item{objective}{The multislice modularity, at the coupling and the resolution.}
\item{seed, rounds, converged}{Facts about the run.}

\code{flows} gives a data frame: \code{size} vertices are in the community \code{source} in that
\code{slice}, and in \code{target} in the next. \code{plot} draws these as an alluvial diagram.
}
\references{
Mucha, Richardson, Macon, Porter and Onnela (2010). Community structure in time-dependent, multiscale,
and multiplex networks. \emph{Science} 328, 876.
}
\examples{
messages <- data.frame(
  from = c("ann", "bob", "cy", "dee", "ann", "dee", "eve", "cy"),
  to = c("bob", "cy", "ann", "eve", "bob", "eve", "cy", "dee"),
  month = rep(c("2024-01", "2024-02"), each = 4)
)
timeline <- find_timeline(messages, "month", coupling = 0.5, seed = 1)
as.data.frame(timeline)
flows(timeline)
plot(timeline)
}
