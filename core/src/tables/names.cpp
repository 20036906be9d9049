#include "tables/names.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "tables/cells.hpp"
#include "tables/vocabulary.hpp"

namespace labelprop::tables {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

using word_list = std::vector<std::string>;

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }

/// `edge` and `weight` for `edge_weight`, `Edge.Weight2` or `edgeWeight`. There is at least one.
word_list words_of(std::string_view name) {
  name = without_type(name).substr(0, 100);
  word_list words(1);
  char before = ' ';
  for (const char c : name) {
    const bool is_in_word = is_letter(c) || c == '#' || static_cast<unsigned char>(c) >= 128;
    const bool starts_word = is_letter(before) ? is_upper(c) && !is_upper(before)
                                               : static_cast<unsigned char>(before) < 128;
    if (is_in_word && starts_word && !words.back().empty()) {
      words.emplace_back();
    }
    words.back() += is_in_word ? lower_case({&c, 1}) : "";
    before = c;
  }
  return words;
}

std::string last_word(std::string_view name) { return words_of(name).back(); }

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

word_list keys_of(header names, std::string (*key_of)(std::string_view)) {
  word_list keys;
  for (const std::string_view name : names.first(std::min(names.size(), max_columns))) {
    keys.push_back(key_of(name.substr(0, 100)));
  }
  return keys;
}

std::optional<std::size_t> first_called(const word_list& keys, std::string_view words) {
  for (std::size_t at = 0; at < words.size();) {
    const std::string_view word = words.substr(at, words.find(' ', at) - at);
    if (const auto found = std::ranges::find(keys, word); found != keys.end()) {
      return static_cast<std::size_t>(found - keys.begin());
    }
    at += word.size() + 1;
  }
  return std::nullopt;
}

std::optional<end_columns> ends_called(const word_list& keys, const vocabulary::end_words& words) {
  const auto source = first_called(keys, words.sources);
  const auto target = first_called(keys, words.targets);
  if (!source || !target) {
    return std::nullopt;
  }
  // Fields differ on whether an edge starts at its head.
  const bool is_turned = keys[*source] == "head" && *target < *source;
  return end_columns{is_turned ? *target : *source, is_turned ? *source : *target, words.named};
}

/// The first two that differ only in that they end in 1 and 2, or in a and b.
std::optional<end_columns> twins_among(const word_list& keys) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    std::string twin = keys[i];
    if (twin.size() > 1 && !is_number(twin) && (twin.ends_with('1') || twin.ends_with('a'))) {
      ++twin.back();
      if (const auto other = first_called(keys, twin)) {
        return end_columns{i, *other, naming::paired};
      }
    }
  }
  return std::nullopt;
}

bool is_word_for_an_end(std::string_view word) {
  return std::ranges::any_of(vocabulary::ends, [&](const vocabulary::end_words& words) {
    return is_among(word, words.sources) || is_among(word, words.targets);
  });
}

/// What a name says of the vertices in its column.
struct vertex_name {
  explicit vertex_name(std::string_view name) {
    for (std::string word : words_of(name)) {
      const std::string stem = word.substr(0, word.ends_with("id") ? word.size() - 2 : nowhere);
      is_id = is_id || word == "id" || kind_of(stem) != kind_of(word);
      word = kind_of(stem) != nowhere || stem.empty() ? stem : word;
      kind = kind_of(word) == nowhere ? kind : kind_of(word);
      const bool is_participle = word.size() > 4 && (word.ends_with("ed") || word.ends_with("ee") ||
                                                     word.ends_with("ing"));
      is_role = is_role ||
                (kind_of(word) == nowhere &&
                 (is_participle || is_word_for_an_end(word) || is_among(word, vocabulary::roles)));
      if (word.size() > 1 && word != "name") {
        stems.push_back(word.substr(0, 4));
      }
    }
  }

  static std::size_t kind_of(std::string_view word) {
    const auto* const found = std::ranges::find_if(vocabulary::kinds, [&](std::string_view words) {
      return is_among(word, words) ||
             (word.ends_with('s') && is_among(word.substr(0, word.size() - 1), words));
    });
    return found == vocabulary::kinds.end()
               ? nowhere
               : static_cast<std::size_t>(found - vocabulary::kinds.begin());
  }

  std::size_t kind = nowhere;  ///< A place in `vocabulary::kinds`.
  bool is_role = false;
  bool is_id = false;
  word_list stems;  ///< The start of each word, which `payer` and `payee` share.
};

meaning meaning_of_word(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, meaning>, 4> lists{
      {{vocabulary::amounts, meaning::amount},
       {vocabulary::quantities, meaning::quantity},
       {vocabulary::codes, meaning::code},
       {vocabulary::ids, meaning::id}}};
  const auto* const found =
      std::ranges::find_if(lists, [&](const auto& list) { return is_among(word, list.first); });
  return found == lists.end() ? meaning::unknown : found->second;
}

}  // namespace

std::string_view without_type(std::string_view name) {
  name = name.substr(0, std::min(name.find_first_of("(["), name.find("（")));
  name = name.substr(0, name.find_last_not_of(' ') + 1);
  const std::size_t colon = name.rfind(':');
  const bool has_type =
      colon != nowhere &&
      is_among(name.substr(std::min(name.find_first_not_of(' ', colon + 1), name.size())),
               "int integer long short float double real number string str boolean bool");
  return has_type ? name.substr(0, colon) : name;
}

std::string column_key(std::string_view name) {
  std::string key = lower_case(without_type(name));
  std::erase_if(key, [](char c) { return std::string_view(" _-.:~@$").find(c) != nowhere; });
  return key;
}

std::optional<std::size_t> column_called(header names, std::string_view keys) {
  return first_called(keys_of(names, column_key), keys);
}

std::optional<end_columns> named_ends(header names, naming least) {
  const std::array spellings{keys_of(names, column_key), keys_of(names, bare_key)};
  const word_list& keys = spellings[0];
  for (const vocabulary::end_words& words : vocabulary::ends) {
    for (const word_list& spelling : spellings) {
      // After two other columns, start and end are times.
      if (const auto ends = ends_called(spelling, words);
          ends && (keys[ends->source] != "start" || ends->source <= 1)) {
        return ends;
      }
    }
  }
  auto ends = least >= naming::paired ? twins_among(keys) : std::nullopt;
  if (ends || least < naming::loose) {
    return ends;
  }
  vocabulary::end_words words{vocabulary::ends[2].sources, vocabulary::ends[2].targets, least};
  ends = ends_called(keys_of(names, last_word), words);
  for (std::size_t at = 0; !ends && at < vocabulary::letters.size(); at += 3) {
    words = {vocabulary::letters.substr(at, 1), vocabulary::letters.substr(at + 1, 1), least};
    ends = ends_called(keys, words);
  }
  return ends;
}

std::optional<std::size_t> weight_rank(std::string_view name) {
  if (const std::string key = column_key(name); is_among(key, vocabulary::weights)) {
    return concat(" ", vocabulary::weights, " ").find(concat(" ", key, " "));
  }
  // `source_weight` is that of a vertex.
  const word_list words = words_of(name);
  return words.back() == "weight" && !is_word_for_an_end(words.front())
             ? std::optional(vocabulary::weights.size())
             : std::nullopt;
}

bool may_be_description(std::string_view name) { return column_key(name) == "value"; }

meaning meaning_of(std::string_view name) {
  if (weight_rank(name)) {
    return meaning::weight;
  }
  const word_list words = words_of(name);
  if (words.size() > 1 && is_among(words.front(), "n num number count total")) {
    return meaning::amount;
  }
  if (words.size() > 1 && is_among(words.front(), "is has")) {
    return meaning::code;
  }
  // The last word is the noun in `event_time`, and the first in `distance_total_m`.
  for (const std::string& word : {column_key(name), words.back(), words.front()}) {
    const bool is_letter_in_name = word.size() == 1 && words.size() > 1;
    if (const meaning found = meaning_of_word(word);
        found != meaning::unknown && !is_letter_in_name) {
      return found;
    }
  }
  return vertex_name(name).is_id ? meaning::id : meaning::unknown;
}

bool names_a_vertex(std::string_view name) {
  return is_among(column_key(name), "id node nodeid vertex name label");
}

bool names_vertices(std::string_view name) {
  const vertex_name it(name);
  return it.kind != nowhere || ((it.is_role || it.is_id) && !it.stems.empty());
}

bool is_column_name(std::string_view name) {
  return meaning_of(name) != meaning::unknown || names_vertices(name) || names_a_vertex(name);
}

bool are_numbered(header names) {
  const auto number_in = [](std::string_view name) {
    return parse_number<std::size_t>(name.substr(name.find_last_not_of("0123456789") + 1));
  };
  names = names.subspan(!names.empty() && names[0].empty() ? 1 : 0);  // Above an index.
  const auto differ = [&](std::string_view one, std::string_view next) {
    return !number_in(one) || number_in(next) != *number_in(one) + 1 ||
           words_of(one) != words_of(next);
  };
  return !names.empty() && (names.size() > 2 || is_integer(names[0])) &&
         std::ranges::adjacent_find(names, differ) == names.end();
}

kinds kinds_named(std::string_view one, std::string_view other) {
  const vertex_name a(one);
  const vertex_name b(other);
  if (a.kind != nowhere && b.kind != nowhere) {
    return a.kind == b.kind ? kinds::one : kinds::two;
  }
  const bool are_related = a.is_role || b.is_role || a.stems.empty() || b.stems.empty() ||
                           std::ranges::find_first_of(a.stems, b.stems) != a.stems.end();
  const bool are_things = a.kind != nowhere || b.kind != nowhere || (a.is_id && b.is_id);
  return are_things && !are_related ? kinds::perhaps_two : kinds::one;
}

bool names_a_sum(std::string_view name) { return is_among(column_key(name), vocabulary::sums); }

}  // namespace labelprop::tables
