#include "output/statistics_table.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>

#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {

void write_statistics(const statistics& figures,
                      const std::function<std::string(std::int64_t)>& community_name,
                      bool with_stability, const std::string& path, output_file& file) {
  const std::string extension = extension_of(path);
  if (extension == "json") {
    // A sum of weights may overflow, and JSON has no infinity.
    const auto finite = [](double sum) {
      return std::min(sum, std::numeric_limits<double>::max());
    };
    const char* before = "\n";
    file.put("[");
    for (const community_statistics& each : figures.communities) {
      file.put(before, R"(  {"community": )", json_name(community_name(each.community)),
               R"(, "size": )", each.size, R"(, "inside": )", finite(each.inside), R"(, "cut": )",
               finite(each.cut), R"(, "conductance": )", each.conductance, R"(, "evidence": )",
               each.evidence);
      if (with_stability) {
        file.put(R"(, "stability": )", each.stability);
      }
      file.put("}");
      before = ",\n";
    }
    file.put("\n]\n");
    return;
  }
  const auto field = extension == "csv" ? csv_field : tsv_field;
  const char* const separator = extension == "csv" ? "," : "\t";
  const auto put_row = [&](const auto& stability, const auto& first, const auto&... others) {
    file.put(first);
    (file.put(separator, others), ...);
    if (with_stability) {
      file.put(separator, stability);
    }
    file.put("\n");
  };
  put_row("stability", "community", "size", "inside", "cut", "conductance", "evidence");
  for (const community_statistics& each : figures.communities) {
    put_row(each.stability, field(community_name(each.community)), each.size, each.inside, each.cut,
            each.conductance, each.evidence);
  }
}

}  // namespace labelprop::cli
