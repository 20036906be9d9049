// The flags of the commands, and their help.
#pragma once

#include <boost/program_options/options_description.hpp>

#include <string>
#include <string_view>

namespace labelprop::cli {

/// The flags that labelprop-mpi refuses.
inline constexpr std::string_view one_machine_flags =
    "famous encoding sheet label-column nodes two-sides literal-names first-graph show-labels "
    "runs count min-size max-size updates events plot levels divide-above overlap "
    "overlap-threshold overlap-runs sweep slices coupling flows layers layer-shares describe "
    "community-graph";

boost::program_options::options_description describe_flags();

std::string help_text(const boost::program_options::options_description& flags);
std::string help_text_on_ranks(const boost::program_options::options_description& flags);

}  // namespace labelprop::cli
