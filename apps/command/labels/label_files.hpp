// Files that give a value to some of the vertices, such as those of --initial and --vertex-weights.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "input/numbers.hpp"

#include "input/input_graph.hpp"
#include "input/name_table.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct known_labels {
  name_table names;  ///< The labels as they were written.
  /// For each vertex, a place in `names` or -1. Empty if unused.
  std::vector<std::int64_t> labels;
  std::vector<bool> fixed;
};

/// A label may be a word, and a negative number is none. Where both files name a vertex,
/// `fixed_file` wins. Adds to the graph's notes if vertices are not in it.
known_labels read_labels(const std::optional<text_file>& file,
                         const std::optional<text_file>& fixed_file, input_graph& graph,
                         const std::string& column = {});

using known_groups = std::vector<std::vector<std::int64_t>>;

/// For each vertex its groups, of which it may have any number. Without a file the result is empty.
known_groups read_truth(const std::optional<text_file>& file, input_graph& graph,
                        const std::string& column = {});

/// Vertices that the file leaves out get 1. Without a file the result is empty.
std::vector<double> read_factors(const std::optional<text_file>& file, char decimal_mark,
                                 const number_role& role, const std::string& column,
                                 input_graph& graph);

/// The names of the communities of a run that kept the known labels: each label as it was written,
/// and for the others numbers that none of them is.
class community_names {
 public:
  explicit community_names(const known_labels& known);
  std::string operator[](std::int64_t community) const;
  /// The least community that has no known label.
  [[nodiscard]] std::int64_t first_new() const { return last_given_ + 1; }

 private:
  const name_table* written_;
  std::int64_t last_given_;
  std::uint64_t first_free_ = 0;
};

}  // namespace labelprop::cli
