#include "sized.hpp"

#include <igraph_labelprop.h>
#include <labelprop/options.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>

#include "call.hpp"
#include "detection.hpp"

namespace labelprop::igraph_adapter {
namespace {

template <class T>
concept growing_struct =
    std::same_as<T, igraph_labelprop_options_t> || std::same_as<T, igraph_labelprop_info_t>;

// The sizes in the first release. No caller's struct is smaller.
constexpr std::size_t least_options_size =
    offsetof(igraph_labelprop_options_t, connected) + sizeof(igraph_integer_t);
constexpr std::size_t least_info_size =
    offsetof(igraph_labelprop_info_t, updates) + sizeof(igraph_integer_t);

constexpr igraph_labelprop_options_t default_options{.size = sizeof(igraph_labelprop_options_t),
                                                     .variant = nullptr,
                                                     .has_seed = false,
                                                     .keep_labels = false,
                                                     .seed = 0,
                                                     .threads = 0,
                                                     .max_rounds = labelprop::options{}.max_rounds,
                                                     .preference = nullptr,
                                                     .connected = 0,
                                                     .confidence = nullptr,
                                                     .discover = 0,
                                                     .divide_above = 0};

/// Writes the members that both sides know, and zeroes any that only the caller does.
template <growing_struct Struct>
void write_sized(Struct* target, std::size_t size, Struct value) {
  if (target != nullptr) {
    value.size = size;
    std::memset(target, 0, size);
    std::memcpy(target, &value, std::min(size, sizeof value));
  }
}

constexpr bool is_plausible(std::size_t size, std::size_t least) {
  return size >= least && size <= 4096;
}

igraph_error_t read_options(const igraph_labelprop_options_t* given, request& call,
                            bool& has_seed) {
  igraph_labelprop_options_t options = default_options;
  if (given != nullptr) {
    if (!is_plausible(given->size, least_options_size)) {
      IGRAPH_ERROR("The options must be set up with igraph_labelprop_options_init().",
                   IGRAPH_EINVAL);
    }
    const std::span bytes(reinterpret_cast<const char*>(given), given->size);
    const std::size_t known = std::min(bytes.size(), sizeof options);
    if (std::ranges::any_of(bytes.subspan(known), [](char byte) { return byte != 0; })) {
      IGRAPH_ERROR("An option is set that only a later release of labelprop has.", IGRAPH_EINVAL);
    }
    std::memcpy(&options, given, known);
  }
  if (options.threads < 0) {
    IGRAPH_ERROR("The number of threads must be positive, or 0 for all.", IGRAPH_EINVAL);
  }
  has_seed = options.has_seed;
  call.preference = options.preference;
  call.confidence = options.confidence;
  call.variant_text = options.variant;
  call.settings = {.seed = options.seed,
                   .threads = threads_of(options.threads),
                   .max_rounds = options.max_rounds,
                   .keep_labels = options.keep_labels,
                   .connected = options.connected != 0,
                   .discover = options.discover != 0,
                   .divide_above = options.divide_above};
  return IGRAPH_SUCCESS;
}

igraph_labelprop_info_t to_info(const labelprop::summary& result) {
  constexpr std::uint64_t most = IGRAPH_INTEGER_MAX;
  return {
      .size = 0,
      .community_count = static_cast<igraph_integer_t>(result.community_count),
      .converged = result.converged,
      .stop_reason = result.converged ? IGRAPH_LABELPROP_CONVERGED : IGRAPH_LABELPROP_ROUND_LIMIT,
      .rounds = static_cast<igraph_integer_t>(result.rounds),
      .updates = static_cast<igraph_integer_t>(std::min(result.updates, most)),
      .undersized = static_cast<igraph_integer_t>(result.undersized)};
}

}  // namespace

// The steps have told the error handler already. IGRAPH_CHECK would tell it again, without a cause.
igraph_error_t prepare(request& call, const void* output, igraph_neimode_t mode,
                       const igraph_labelprop_options_t* options,
                       const igraph_labelprop_info_t* info) {
  if (const igraph_error_t error = check_igraph_version()) {
    return error;
  }
  if (info != nullptr && !is_plausible(info->size, least_info_size)) {
    IGRAPH_ERROR("The info must be set up with igraph_labelprop_info_init().", IGRAPH_EINVAL);
  }
  bool has_seed = false;
  if (const igraph_error_t error = read_options(options, call, has_seed)) {
    return error;
  }
  if (const igraph_error_t error = check_lengths(call, output)) {
    return error;
  }
  if (const igraph_error_t error = choose_mode(call, mode)) {
    return error;
  }
  if (call.confidence != nullptr) {
    IGRAPH_CHECK(igraph_vector_reserve(call.confidence, igraph_vcount(call.graph)));
  }
  warn_of_fixed_without_label(call);
  if (!has_seed) {
    call.settings.seed = draw_seed();
  }
  return IGRAPH_SUCCESS;
}

void conclude(const summary& result, igraph_labelprop_info_t* info) {
  if (info == nullptr) {
    warn_of_round_limit(result);
  } else {
    write_sized(info, info->size, to_info(result));
  }
}

}  // namespace labelprop::igraph_adapter

void igraph_labelprop_options_init_sized(igraph_labelprop_options_t* options, size_t size) {
  labelprop::igraph_adapter::write_sized(options, size, labelprop::igraph_adapter::default_options);
}

void igraph_labelprop_info_init_sized(igraph_labelprop_info_t* info, size_t size) {
  labelprop::igraph_adapter::write_sized(info, size, {});
}
