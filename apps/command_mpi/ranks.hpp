// labelprop-mpi is the command form of the Parallel BGL adapter, and like that it reaches into the
// engine: what ranks trade has no public interface. This is all that it takes from there.
#pragma once

#include <labelprop/bgl/mpi_transport.hpp>
#include <labelprop/engine/analysis/agreement.hpp>
#include <labelprop/engine/distributed/statistics.hpp>

#include "distributed_variants.hpp"

namespace labelprop::cli {

using detail::ari_from;
using detail::buffer;
using detail::check_distributed;
using detail::divide_up;
using detail::entropy_term;
using detail::for_each_item;
using detail::from_vertex;
using detail::global_id;
using detail::graph_part;
using detail::id_table;
using detail::messages;
using detail::mpi_transport;
using detail::nmi_from;
using detail::pairs_among;
using detail::part_builder;
using detail::part_partition;
using detail::plain_data;
using detail::pool;
using detail::ranks;
using detail::team;

}  // namespace labelprop::cli
