#include "formats/column_names.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

constexpr std::size_t max_named_columns = 200;

struct end_words {
  std::string_view sources;
  std::string_view targets;
  bool certain;
};

// Only ASCII has its case folded, so other words are here in both spellings.
constexpr std::array<end_words, 3> words_for_ends{{
    {"source src", "target trg tgt dst dest destination", true},
    {"from", "to", true},
    {"source src from origin sender ego parent start quelle von origen fuente desde origem fonte "
     "origine sorgente bron van källa från kilde fra źródło Źródło kaynak источник Источник откуда "
     "Откуда 源 起点 来源 始点",
     "target trg tgt dst dest destination to sink receiver recipient alter child end ziel nach "
     "destino objetivo hasta alvo para cible vers destinazione doel naar mål till til cel hedef "
     "цель Цель куда Куда 目标 终点 終点",
     false},
}};

/// `FromNodeId` is `from`, and `node_source` is `source`.
std::string bare_key(std::string_view name) {
  std::string key = column_key(name);
  for (const std::string_view affix : {"id", "name", "node", "vertex", "节点"}) {
    if (key.ends_with(affix)) {
      key.resize(key.size() - affix.size());
    } else if (key.starts_with(affix)) {
      key.erase(0, affix.size());
    }
  }
  return key;
}

std::vector<std::string> keys_of(const record& header, std::string (*key_of)(std::string_view)) {
  std::vector<std::string> keys;
  for (std::size_t i = 0; i < std::min(header.fields.size(), max_named_columns); ++i) {
    keys.push_back(key_of(header[i].substr(0, 100)));
  }
  return keys;
}

std::optional<std::size_t> first_called(const std::vector<std::string>& keys,
                                        std::string_view names) {
  for (std::string_view name = take_word(names); !name.empty(); name = take_word(names)) {
    if (const auto found = std::find(keys.begin(), keys.end(), name); found != keys.end()) {
      return static_cast<std::size_t>(found - keys.begin());
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<end_columns> named_ends(const record& header) {
  const std::array spellings{keys_of(header, column_key), keys_of(header, bare_key)};
  for (const end_words& words : words_for_ends) {
    for (const std::vector<std::string>& keys : spellings) {
      const auto source = first_called(keys, words.sources);
      const auto target = first_called(keys, words.targets);
      // After two other columns, start and end are times.
      if (source && target && (column_key(header[*source]) != "start" || *source <= 1)) {
        return end_columns{.source = *source, .target = *target, .certain = words.certain};
      }
    }
  }
  return std::nullopt;
}

std::optional<end_columns> paired_ends(const record& header) {
  const std::vector<std::string> keys = keys_of(header, column_key);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys[i].size() < 2 || is_number(keys[i]) ||
        !(keys[i].ends_with('1') || keys[i].ends_with('a'))) {
      continue;
    }
    std::string twin = keys[i];
    ++twin.back();
    if (const auto other = std::find(keys.begin(), keys.end(), twin); other != keys.end()) {
      return end_columns{.source = i, .target = static_cast<std::size_t>(other - keys.begin())};
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> column_called(const record& header, std::string_view names) {
  return first_called(keys_of(header, column_key), names);
}

std::optional<std::size_t> weight_column_in(const record& header) {
  return column_called(header,
                       "weight value weights edgeweight combinedscore gewicht poids peso vikt waga "
                       "вес Вес 权重 重み");
}

bool names_no_weight(std::string_view name) {
  return is_among(column_key(name),
                  "id edgeid key index label type directed time timestamp unixts ts t date "
                  "datetime year start end");
}

bool names_a_vertex(std::string_view name) {
  return is_among(column_key(name), "id node nodeid vertex name label");
}

bool names_row_numbers(std::string_view name) {
  const std::string key = column_key(name);
  return key.empty() || is_among(key, "unnamed0 index id row no nr #");
}

std::string doubt_about_total(std::string_view vertex) {
  return is_among(column_key(vertex), "total totals grandtotal sum summe gesamt totale somme")
             ? shown(vertex) + " is taken for a vertex. If it holds sums, remove it."
             : "";
}

}  // namespace labelprop::cli
