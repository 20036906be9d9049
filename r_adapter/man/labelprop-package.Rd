\name{labelprop-package}
\alias{labelprop-package}
\alias{labelprop}
\docType{package}
\title{Parallel, Repeatable Community Detection by Label Propagation}
\description{
\code{\link{cluster_labelprop}} finds the communities of a graph, a table of edges or a matrix.
\code{\link{describe_communities}} and \code{plot} show them. \code{\link{sweep_resolutions}} helps to
choose a resolution, and \code{\link{find_timeline}} follows communities over time.
\code{\link{cluster_label_prop}} stands in for the function of that name in \pkg{igraph}, and
\code{\link{find_clusters}} for \code{FindClusters} in \pkg{Seurat}. The package loads without either.
}
\section{Threads and interrupts}{
A call starts its own threads and ends them before it returns, so it is safe under
\code{\link[parallel]{mclapply}}. By default it takes the cores that the process may use, or as many
as \env{OMP_NUM_THREADS} says. During \command{R CMD check} it takes two at most. The result
does not depend on their number.

Ctrl-C ends a run after its current round.
}
\section{Warnings}{
A warning has the class \code{labelprop_warning}, and is about the result. It says that the run has
reached \code{max_rounds}, that communities are below \code{min_size}, that plain propagation has ended
in one giant community, or that the communities are no better than chance. A graph that can be read in
several ways is an error, whose message names the arguments that settle it.
}
\keyword{internal}
