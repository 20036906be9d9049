#include "edge_parts.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "formats/edge_list_facts.hpp"
#include "formats/edge_table.hpp"
#include "formats/formats.hpp"
#include "input/limits.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"
#include "shared_file.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

class part_reader {
 public:
  part_reader(ranks& all, const arguments& given)
      : all_(&all), given_(&given), file_(all, given.graph) {
    const text_file& head = file_.head();
    const read_options& reading = given.reading;
    if (!is_edge_list(head, reading)) {
      head.fail(0, "This is no edge list, and labelprop-mpi reads nothing else.");
    }
    stated_ = read_edge_list_facts(head);
    table_ = survey_edge_table(head, reading);
    if (stated_.two_sides) {
      head.fail(1, "Its two sides have the same ids, so labelprop-mpi cannot tell them apart.");
    }
    if (table_.dictionaries && !reading.ignores_weights()) {
      head.fail(0, "labelprop-mpi reads no attributes in braces. Pass --weight none.");
    }
    if (table_.direction && !reading.directed) {
      head.fail(0, "Each edge may have its own direction. Pass --directed or --undirected.");
    }
    if (stated_.sources > max_unlisted + file_.size()) {
      head.fail(stated_.size_line, "This declares too many vertices for a file of its size.");
    }
    file_.divide(table_.start.number(), table_.separator);
  }

  distributed_graph read(report& facts) {
    facts.source = given_->graph;
    facts.format = table_format(table_, stated_);
    facts.directed = given_->reading.directed.value_or(stated_.directed);
    const std::vector<global_id> starts = even_starts();
    distributed_builder builder(*all_, starts, facts.directed ? given_->settings.mode : mode::all,
                                facts.directed && needs_directions(given_->variant));
    record row;
    builder.collect([&] {
      const bool found = file_.next(row);
      if (found && is_edge_row(table_, row)) {
        add_row(row, builder);
      }
      return found;
    });
    add_declared(starts, builder);

    check_sides();
    facts.unused = table_.unused;
    facts.edges = all_->sum(edges_);
    check_edge_count(file_.head(), stated_, facts.edges);
    if (const std::uint64_t weighed = all_->sum(weighed_); weighed > 0) {
      facts.weights_from = table_.weights_from + unweighed_text(facts.edges - weighed);
    }
    distributed_graph part = std::move(builder).finish(given_->settings.threads);
    facts.vertices = all_->sum(part.own_count());
    return part;
  }

 private:
  /// The quantiles of the ends in a sample of the rows.
  std::vector<global_id> even_starts() {
    std::vector<global_id> ends;
    for (const record& row : file_.sample(512)) {
      for (const std::size_t column : {table_.source, table_.target}) {
        if (const auto id = parse_number<global_id>(whole_spelling(row[column]).value_or(""))) {
          ends.push_back(*id);
        }
      }
    }
    ends = all_->gather(ends);
    std::sort(ends.begin(), ends.end());
    std::vector<global_id> starts;
    for (std::size_t r = 1; r < all_->size(); ++r) {
      starts.push_back(ends.empty() ? 0 : ends[ends.size() * r / all_->size()]);
    }
    return starts;
  }

  void add_row(const record& row, distributed_builder& builder) {
    check_edge_row(file_.head(), table_, row, false);
    const global_id source = file_.read_id(row.line, row[table_.source]);
    const global_id target = file_.read_id(row.line, row[table_.target]);
    if (!table_.kinds.empty()) {
      sides_[0].insert(source);
      sides_[1].insert(target);
    }
    has_zero_ = has_zero_ || source == 0 || target == 0;
    double weight = 1;
    if (table_.weight && !row[*table_.weight].empty()) {
      weight = read_weight(file_.head(), row.line, row[*table_.weight], table_.decimal_mark);
      ++weighed_;
    } else if (table_.weight && table_.width > *table_.weight && file_.ends_abruptly()) {
      file_.head().fail(row.line, "The last line ends before its weight: the file is truncated.");
    }
    builder.add_edge(source, target, weight);
    ++edges_;
  }

  /// Where the ends are two kinds of vertex, no id may be on both sides.
  void check_sides() {
    if (table_.kinds.empty()) {
      return;
    }
    const std::vector<global_id> sources = sorted_here(std::exchange(sides_[0], {}));
    for (const global_id id : sorted_here(std::exchange(sides_[1], {}))) {
      if (std::ranges::binary_search(sources, id)) {
        file_.head().fail(table_.start.number(), shown(table_.kinds[0]), " and ",
                          shown(table_.kinds[1]),
                          " seem to be two kinds of vertex, but both have the id ", id,
                          ". Give them different ids, or pass --one-side if they are one kind.");
      }
    }
  }

  /// Sends each id to the rank that its remainder names, and returns those that arrive here.
  std::vector<global_id> sorted_here(const std::unordered_set<global_id>& ids) {
    std::vector<std::vector<global_id>> out(all_->size());
    for (const global_id id : ids) {
      out[id % all_->size()].push_back(id);
    }
    std::vector<global_id> here;
    for (const std::vector<global_id>& some : all_->exchange(out)) {
      here.insert(here.end(), some.begin(), some.end());
    }
    std::ranges::sort(here);
    return here;
  }

  void add_declared(const std::vector<global_id>& starts, distributed_builder& builder) {
    const global_id least = all_->any(has_zero_) ? 0 : 1;
    const global_id end = least + std::max(given_->reading.vertices, stated_.sources.value_or(0));
    const std::size_t self = all_->self();
    const global_id first = std::clamp(self == 0 ? 0 : starts[self - 1], least, end);
    const global_id last = std::clamp(self == starts.size() ? end : starts[self], first, end);
    check_room_for_vertices(last - first);
    builder.collect(last - first, [&](std::size_t i) { builder.add_vertex(first + i); });
  }

  ranks* all_;
  const arguments* given_;
  shared_file file_;
  edge_list_facts stated_;
  edge_table table_;
  std::array<std::unordered_set<global_id>, 2>
      sides_;  // The sources and the targets, if they are two kinds.
  std::uint64_t edges_ = 0;
  std::uint64_t weighed_ = 0;
  bool has_zero_ = false;
};

}  // namespace

distributed_graph read_graph_part(ranks& all, const arguments& given, report& facts) {
  return part_reader(all, given).read(facts);
}

}  // namespace labelprop::cli
