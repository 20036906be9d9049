#include <vector>

#include "input/json_text.hpp"
#include "input/words.hpp"
#include "labels/entries.hpp"

namespace labelprop::cli {

std::vector<vertex_entry> read_json_entries(const text_file& file, const std::string& key) {
  const nlohmann::json root = parse_json(file);
  std::vector<vertex_entry> entries;
  for (const auto& each : root.items()) {
    const nlohmann::json& item = each.value();
    if (root.is_object() && item.is_primitive()) {
      entries.push_back({each.key(), text_of_json(item)});
    } else if (item.contains("vertex") && item.contains(key)) {
      entries.push_back({text_of_json(item["vertex"]), text_of_json(item[key])});
    } else {
      file.fail(0, "Item ", entries.size() + 1, " must have a 'vertex' and a ", shown(key), ".");
    }
  }
  return entries;
}

}  // namespace labelprop::cli
