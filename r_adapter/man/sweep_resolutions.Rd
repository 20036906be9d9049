\name{sweep_resolutions}
\alias{sweep_resolutions}
\alias{plot.labelprop_sweep}
\alias{print.labelprop_sweep}
\alias{as.data.frame.labelprop_sweep}
\title{Find Communities at Several Resolutions}
\description{
Runs \code{\link{cluster_labelprop}} at each resolution, on one copy of the graph. A good resolution
lies where the stability is high and the number of communities changes little.
}
\usage{
sweep_resolutions(graph, resolutions = 2^(-3:3), variant = "balanced",
                  weights = NULL, seed = NULL, threads = 0, ...,
                  directed = NULL, source = NULL, target = NULL,
                  vertices = NULL, two_sides = NULL, layers = NULL,
                  layer_shares = NULL, max_rounds = 1000, progress = FALSE)
\method{plot}{labelprop_sweep}(x, ...)
\method{print}{labelprop_sweep}(x, ...)
\method{as.data.frame}{labelprop_sweep}(x, ...)
}
\arguments{
\item{graph, weights, seed, threads, directed, source, target, vertices, two_sides, layers, layer_shares, max_rounds, progress}{As
  in \code{\link{cluster_labelprop}}.}
\item{resolutions}{They are taken in ascending order, each once.}
\item{variant}{\code{"balanced"}, \code{"multilevel"} or \code{"correlation"}.}
\item{\dots}{Further parameters of the variant, such as \code{runs = 8}. The methods ignore them.}
\item{x}{A sweep.}
}
\value{
A list of the class \code{labelprop_sweep}.
\item{figures}{A data frame with the \code{resolution}, the number of \code{communities}, their
  \code{modularity} at resolution 1, and their \code{stability}. That goes from 0 to 1. It is how much of
  a vertex's community stays the same, on average, at the next lower and the next higher resolution.
  With several \code{runs}, it is between those.}
\item{results}{The \code{communities} object of each resolution, by name.}
}
\examples{
ring <- data.frame(from = rep(1:60, 2), to = c(2:60, 1, 3:60, 1:2))
swept <- sweep_resolutions(ring, c(0.5, 1, 2), seed = 1)
swept
plot(swept)
swept$results[["2"]]
}
