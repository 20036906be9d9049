#include "detection/updates.hpp"

#include <labelprop/text.hpp>
#include <labelprop/tracking/changes.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// Turns lines into changes, and names into ids.
class batch_reader {
 public:
  batch_reader(const text_file& file, tracker& communities, name_table& vertices)
      : file_(&file), tracker_(&communities), vertices_(&vertices) {}

  [[nodiscard]] bool empty() const { return changes_.empty(); }

  void add(const record& line) {
    const std::string_view sign = line.fields[0];
    const std::size_t count = line.fields.size() - 1;
    if (sign == "+" && count == 1) {
      bring_in(line, 1, true);
    } else if (sign == "+" && (count == 2 || count == 3)) {
      const vertex_id source = bring_in(line, 1, false);
      push(line,
           change::add_edge(source, bring_in(line, 2, false), count == 3 ? weight_in(line) : 1));
    } else if (sign == "-" && count == 1) {
      const vertex_id v = existing(line, 1);
      present_[v] = false;
      push(line, change::remove_vertex(v));
    } else if (sign == "-" && count == 2) {
      push(line, change::remove_edge(existing(line, 1), existing(line, 2)));
    } else if (sign == "=" && count == 3) {
      push(line, change::set_weight(existing(line, 1), existing(line, 2), weight_in(line)));
    } else {
      file_->fail(
          line.line,
          "A line must be '+ U V [WEIGHT]', '- U V', '= U V WEIGHT', '+ V', '- V' or 'commit'.");
    }
  }

  std::vector<event> commit() {
    try {
      std::vector<event> events = tracker_->apply(changes_);
      changes_.clear();
      lines_.clear();
      present_.clear();
      return events;
    } catch (const bad_change& error) {
      // Vertices and weights were checked as they were read, so the edge is at fault.
      const change& bad = changes_[error.index()];
      file_->fail(lines_[error.index()], "There is no edge from ", shown((*vertices_)[bad.source]),
                  " to ", shown((*vertices_)[bad.target]), ".");
    }
  }

 private:
  void push(const record& line, change next) {
    changes_.push_back(next);
    lines_.push_back(line.line);
  }

  bool& is_present(vertex_id v) {
    return present_.try_emplace(v, tracker_->community(v) >= 0).first->second;
  }

  vertex_id bring_in(const record& line, std::size_t field, bool must_be_new) {
    const vertex_id v = vertices_->add(line.fields[field]);
    if (!is_present(v)) {
      present_[v] = true;
      push(line, change::add_vertex(v));
    } else if (must_be_new) {
      file_->fail(line.line, "Vertex ", shown(line.fields[field]), " exists already.");
    }
    return v;
  }

  vertex_id existing(const record& line, std::size_t field) {
    const auto v = vertices_->find(line.fields[field]);
    if (!v || !is_present(*v)) {
      file_->fail(line.line, "There is no vertex ", shown(line.fields[field]), ".");
    }
    return *v;
  }

  [[nodiscard]] double weight_in(const record& line) const {
    return read_weight(*file_, line.line, line.fields[3], '.', {"weight", "", ""});
  }

  const text_file* file_;
  tracker* tracker_;
  name_table* vertices_;
  std::vector<change> changes_;
  std::vector<std::size_t> lines_;
  std::unordered_map<vertex_id, bool> present_;  // As of the changes so far.
};

}  // namespace

std::string follow_updates(const text_file& file, tracker& communities, name_table& vertices,
                           const std::function<std::string(std::int64_t)>& community_name) {
  const auto value_of = [&](std::int64_t community) {
    return json_name(community_name(community));
  };
  batch_reader batch(file, communities, vertices);
  std::string text;
  std::size_t number = 0;
  const auto commit = [&] {
    ++number;
    for (const event& each : batch.commit()) {
      std::string others;
      for (const std::int64_t other : each.others) {
        others += concat(others.empty() ? "" : ", ", value_of(other));
      }
      text +=
          concat(R"({"batch": )", number, R"(, "event": ")", name_of(each.kind),
                 R"(", "community": )", value_of(each.community), R"(, "size_before": )",
                 each.size_before, R"(, "size": )", each.size, R"(, "others": [)", others, "]}\n");
    }
  };
  record_cursor cursor(file);
  for (record line; cursor.next(line);) {
    if (line.fields.size() == 1 && line.fields[0] == "commit") {
      commit();
    } else {
      batch.add(line);
    }
  }
  if (!batch.empty()) {
    commit();
  }
  return text;
}

}  // namespace labelprop::cli
