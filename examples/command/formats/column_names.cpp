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
  naming named;
};

// Only ASCII has its case folded, so other words are here in both spellings.
constexpr std::array<end_words, 4> words_for_ends{{
    {"source src", "target trg tgt dst dest destination", naming::certain},
    {"from", "to", naming::certain},
    {"source src from origin sender ego parent start quelle von origen fuente desde origem fonte "
     "origine sorgente bron van källa från kilde fra źródło Źródło kaynak источник Источник откуда "
     "Откуда 源 起点 来源 始点",
     "target trg tgt dst dest destination to sink receiver recipient alter child end ziel nach "
     "destino objetivo hasta alvo para cible vers destinazione doel naar mål till til cel hedef "
     "цель Цель куда Куда 目标 终点 終点",
     naming::usual},
    {"head subject", "tail object", naming::usual},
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

/// The last word of `edge_weight`, `r.weight` or `edgeWeight`.
std::string last_word(std::string_view name) {
  name = without_type(name);
  const std::size_t last = name.find_last_not_of("abcdefghijklmnopqrstuvwxyz");
  const std::size_t first =
      last + 1 == name.size() ? name.find_last_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") : last;
  return column_key(
      name.substr(first == std::string_view::npos ? 0 : first + (last + 1 == name.size() ? 1 : 0)));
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

std::optional<end_columns> named_ends(const record& header, naming least) {
  const std::array spellings{keys_of(header, column_key), keys_of(header, bare_key)};
  const auto called = [&](const std::vector<std::string>& keys, const end_words& words,
                          naming named) {
    const auto source = first_called(keys, words.sources);
    const auto target = first_called(keys, words.targets);
    // After two other columns, start and end are times.
    const bool fits = source && target && (spellings[0][*source] != "start" || *source <= 1);
    return fits ? std::optional(end_columns{*source, *target, named}) : std::nullopt;
  };
  for (const end_words& words : words_for_ends) {
    for (const std::vector<std::string>& keys : spellings) {
      if (const auto ends = called(keys, words, words.named)) {
        // Fields differ on whether an edge starts at its head.
        return keys[ends->source] == "head" && ends->target < ends->source
                   ? end_columns{ends->target, ends->source, ends->named}
                   : ends;
      }
    }
  }
  for (std::size_t i = 0; least >= naming::paired && i < spellings[0].size(); ++i) {
    std::string twin = spellings[0][i];
    if (twin.size() > 1 && !is_number(twin) && (twin.ends_with('1') || twin.ends_with('a'))) {
      ++twin.back();
      if (const auto other = first_called(spellings[0], twin)) {
        return end_columns{i, *other, naming::paired};
      }
    }
  }
  return least < naming::loose ? std::nullopt
                               : called(keys_of(header, last_word), words_for_ends[2], least);
}

std::optional<std::size_t> column_called(const record& header, std::string_view names) {
  return first_called(keys_of(header, column_key), names);
}

std::optional<std::size_t> weight_column_in(const record& header) {
  const auto plain =
      column_called(header,
                    "weight value weights edgeweight combinedscore gewicht poids peso vikt waga "
                    "вес Вес 权重 重み");
  // Two, such as `source_weight` and `target_weight`, are not the edge's.
  const std::vector<std::string> words = keys_of(header, last_word);
  return plain || std::ranges::count(words, "weight") != 1 ? plain : first_called(words, "weight");
}

bool names_a_time(std::string_view name) {
  return is_among(column_key(name), "time unixts ts t datetime year start end") ||
         is_among(last_word(name), "timestamp date at");
}

bool names_an_id(std::string_view name) {
  return is_among(last_word(name), "id edgeid rowid key index idx no nr");
}

bool names_an_index(std::string_view name) {
  return column_key(name).empty() || is_among(column_key(name), "unnamed0 index id row no nr #");
}

bool names_two_kinds(std::string_view one, std::string_view other) {
  const auto is_kind = [](const std::string& key) {
    return key.ends_with("id") ||
           is_among(key,
                    "user item movie product author paper actor film customer person event group");
  };
  return is_kind(column_key(one)) && is_kind(column_key(other)) && one != other;
}

bool names_a_vertex(std::string_view name) {
  return is_among(column_key(name), "id node nodeid vertex name label");
}

std::string doubt_about_total(std::string_view vertex) {
  return is_among(column_key(vertex), "total totals grandtotal sum summe gesamt totale somme")
             ? shown(vertex) + " is taken for a vertex. If it holds sums, remove it."
             : "";
}

}  // namespace labelprop::cli
