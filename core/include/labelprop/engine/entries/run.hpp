#pragma once

#include <labelprop/engine/variants/methods.hpp>

namespace labelprop::detail {

LABELPROP_ENTRY found_labels run_method(const csr_graph& graph, const method& how,
                                        const options& settings, const inputs& given,
                                        std::uint64_t greatest) {
  const auto found = std::make_shared<partition>(find_partition(graph, how, settings, given));
  found->threads = team(1);  // None outlives the call.
  found->check_fits(greatest);
  found->copy_confidence(given);
  found->confidence = {};
  return {found->summary, found->numbers.size(), found->numbers.data(),
          found->names.empty() ? nullptr : found->names.data(), found};
}

}  // namespace labelprop::detail
