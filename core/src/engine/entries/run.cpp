#include <labelprop/label_propagation.hpp>

#include <cstdint>
#include <memory>

#include "engine/variants/run.hpp"

namespace labelprop::detail {

found_labels run_variant(const csr_graph& graph, const any_variant& variant,
                         const options& settings, const inputs& given, std::uint64_t greatest) {
  const auto found = std::make_shared<partition>(find_partition(graph, variant, settings, given));
  found->threads = team(1);  // None outlives the call.
  found->check_fits(greatest);
  found->copy_confidence(given);
  found->confidence = buffer<double>();
  return {found->summary, found->numbers.size(), found->numbers.data(),
          found->names.empty() ? nullptr : found->names.data(), found};
}

}  // namespace labelprop::detail
