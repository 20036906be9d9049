#pragma once

#include <labelprop/engine/tracking/saved_form.hpp>

namespace labelprop {

struct tracker_access {
  static detail::tracker_state& state_of(const tracker& it) {
    return static_cast<detail::tracker_state&>(*it.engine_);
  }
};

LABELPROP_ENTRY std::string save_tracker(const tracker& saved) {
  const detail::tracker_state& state = tracker_access::state_of(saved);
  state.check_whole();
  detail::saved_writer writer;
  writer.put(state);
  return std::move(writer).finish();
}

LABELPROP_ENTRY tracker load_tracker(std::string_view bytes) {
  detail::saved_reader reader(bytes);
  tracker loaded(0, std::vector<plain_edge>());
  reader.get(tracker_access::state_of(loaded));
  return loaded;
}

}  // namespace labelprop
