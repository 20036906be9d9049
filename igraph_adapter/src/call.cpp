#include "call.hpp"
#include <utility>

#include <igraph_labelprop.h>
#include <labelprop/options.hpp>

#include <array>
#include <cstdint>
#include <ctime>

#include "detection.hpp"

namespace labelprop::igraph_adapter {

igraph_error_t check_length(const char* vector, igraph_integer_t length, const char* items,
                            igraph_integer_t count) {
  if (length != count) {
    IGRAPH_ERRORF("The %s vector has %" IGRAPH_PRId " entries, but the graph has %" IGRAPH_PRId
                  " %s.",
                  IGRAPH_EINVAL, vector, length, count, items);
  }
  return IGRAPH_SUCCESS;
}

int running_major() {
  int major = 0;
  igraph_version(nullptr, &major, nullptr, nullptr);
  return major;
}

igraph_error_t check_igraph_version(series accepted) {
  const char* running = nullptr;
  int major = 0;
  int minor = 0;
  igraph_version(&running, &major, &minor, nullptr);
  const bool known = major == 1 || (major == 0 && minor == 10);
  if (!known || (accepted == series::of_the_headers && major != IGRAPH_VERSION_MAJOR)) {
    IGRAPH_ERRORF("labelprop was built for igraph " IGRAPH_VERSION ", but runs with %s. %s",
                  IGRAPH_FAILURE, running,
                  known ? "Build it against that." : "It knows 0.10 and 1.x.");
  }
  // How many integers igraph finds in the room of two of ours.
  std::array<igraph_integer_t, 2> room{};
  const igraph_vector_int_t two{room.data(), room.data() + 2, room.data() + 2};
  if (static_cast<std::int32_t>(igraph_vector_int_size(&two)) != 2) {
    IGRAPH_ERROR("labelprop was built for an igraph whose integers have another size.",
                 IGRAPH_FAILURE);
  }
  return IGRAPH_SUCCESS;
}

igraph_error_t check_lengths(const request& call, const void* output) {
  if (call.graph == nullptr || output == nullptr) {
    IGRAPH_ERROR("The graph and the place for the result must not be NULL.", IGRAPH_EINVAL);
  }
  const igraph_integer_t n = igraph_vcount(call.graph);
  igraph_error_t error = IGRAPH_SUCCESS;
  if (call.weights != nullptr) {
    error = check_length("weight", igraph_vector_size(call.weights), "edges",
                         igraph_ecount(call.graph));
  }
  if (error == IGRAPH_SUCCESS && call.initial != nullptr) {
    error = check_length("initial", igraph_vector_int_size(call.initial), "vertices", n);
  }
  if (error == IGRAPH_SUCCESS && call.fixed != nullptr) {
    error = check_length("fixed", igraph_vector_bool_size(call.fixed), "vertices", n);
  }
  for (const auto& [name, values] : {std::pair{"preference", call.preference},
                                     {"vertex weight", call.vertex_weights},
                                     {"vertex in-weight", call.vertex_in_weights}}) {
    if (error == IGRAPH_SUCCESS && values != nullptr) {
      error = check_length(name, igraph_vector_size(values), "vertices", n);
    }
  }
  return error;
}

void warn_of_fixed_without_label(const request& call) {
  if (call.fixed == nullptr) {
    return;
  }
  if (call.initial == nullptr) {
    IGRAPH_WARNING("The fixed vertices are ignored, since there are no initial labels.");
    return;
  }
  for (igraph_integer_t v = 0; v < igraph_vector_bool_size(call.fixed); ++v) {
    if (VECTOR(*call.fixed)[v] && VECTOR(*call.initial)[v] < 0) {
      IGRAPH_WARNINGF("Fixed vertices that are unlabeled, such as %" IGRAPH_PRId
                      ", are treated as not fixed.",
                      v);
      return;
    }
  }
}

igraph_error_t choose_mode(request& call, igraph_neimode_t mode) {
  if (mode != IGRAPH_ALL && mode != IGRAPH_OUT && mode != IGRAPH_IN) {
    IGRAPH_ERROR("The mode must be IGRAPH_ALL, IGRAPH_OUT or IGRAPH_IN.", IGRAPH_EINVMODE);
  }
  if (!igraph_is_directed(call.graph) || mode == IGRAPH_ALL) {
    call.settings.mode = labelprop::mode::all;
  } else {
    call.settings.mode = mode == IGRAPH_OUT ? labelprop::mode::out : labelprop::mode::in;
  }
  return IGRAPH_SUCCESS;
}

std::uint64_t draw_seed() {
  // igraph 0.10 seeds its generator by the clock at its first use.
  if (igraph_rng_t* const generator = igraph_rng_default();
      !generator->is_seeded && running_major() == 0) {
    igraph_rng_seed(generator, static_cast<igraph_uint_t>(std::time(nullptr)));
    generator->is_seeded = true;
  }
  // In pieces that fit any igraph_integer_t.
  std::uint64_t seed = 0;
  for (int piece = 0; piece < 2; ++piece) {
    seed = (seed << 30U) |
           static_cast<std::uint64_t>(igraph_rng_get_integer(igraph_rng_default(), 0, 0x3fffffff));
  }
  return seed;
}

igraph_error_t report(const outcome& done) {
  // In igraph 0.10, an interruption is not for the error handler.
  if (done.error != IGRAPH_SUCCESS &&
      (done.error != IGRAPH_INTERRUPTED || done.is_for_handler || running_major() > 0)) {
    IGRAPH_ERRORF("%s", done.error, done.message.data());
  }
  return done.error;
}

igraph_error_t execute(const request& call, igraph_vector_int_t* membership, summary& result) {
  // With the room reserved first, the result is written in one go and the resize cannot fail.
  const igraph_integer_t n = igraph_vcount(call.graph);
  IGRAPH_CHECK(igraph_vector_int_reserve(membership, n));
  if (const igraph_error_t error =
          report(guarded([&] { result = detect(call, VECTOR(*membership)); }))) {
    return error;
  }
  return igraph_vector_int_resize(membership, n);
}

void warn_of_round_limit(const summary& result) {
  if (result.stop_reason == stop_reason::round_limit) {
    IGRAPH_WARNINGF("Label propagation had not converged after %" IGRAPH_PRId " rounds.",
                    static_cast<igraph_integer_t>(result.rounds));
  }
}

}  // namespace labelprop::igraph_adapter
