#include "arguments/arguments.hpp"

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/options.hpp>
#include <labelprop/text.hpp>
#include <labelprop/variants/any_variant.hpp>
#include <labelprop/version.hpp>

#include <boost/program_options.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "arguments/flags.hpp"
#include "arguments/paths.hpp"
#include "formats/formats.hpp"
#include "input/encoding.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

namespace po = boost::program_options;

/// The flags that were given, as checked values.
class given_flags {
 public:
  given_flags(const std::vector<std::string>& words, po::options_description flags) {
    flags.add_options()("graph", po::value<std::string>());
    po::positional_options_description positions;
    positions.add("graph", 1);
    // No abbreviations: each would break a script on the day that a flag is added.
    const int style =
        po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    try {
      po::store(
          po::command_line_parser(words).options(flags).positional(positions).style(style).run(),
          values_);
    } catch (const po::too_many_positional_options_error&) {
      throw usage_error("Give one graph at a time.");
    } catch (const po::error& error) {
      throw usage_error(error.what());
    }
  }

  [[nodiscard]] bool has(const std::string& flag) const { return values_.contains(flag); }

  [[nodiscard]] std::string text(const std::string& flag) const {
    if (!has(flag)) {
      return {};
    }
    const auto& value = values_[flag].as<std::string>();
    if (value.empty()) {
      throw usage_error(
          concat("The value of ", flag == "graph" ? "GRAPH" : "--" + flag, " is empty."));
    }
    return value;
  }

  template <std::integral Number>
  [[nodiscard]] Number count(const std::string& flag, Number otherwise,
                             Number greatest = std::numeric_limits<Number>::max()) const {
    if (!has(flag)) {
      return otherwise;
    }
    const auto value = parse_number<std::uint64_t>(text(flag));
    if (!value || *value > static_cast<std::uint64_t>(greatest)) {
      throw usage_error(concat("--", flag, " is '", text(flag),
                               "'. It must be a whole number from 0 to ", greatest, "."));
    }
    return static_cast<Number>(*value);
  }

  /// The place of the value among `allowed`.
  [[nodiscard]] std::optional<std::size_t> choice(
      const std::string& flag, const std::vector<std::string_view>& allowed) const {
    if (!has(flag)) {
      return std::nullopt;
    }
    const auto found = std::ranges::find(allowed, text(flag));
    if (found == allowed.end()) {
      throw usage_error(
          concat("--", flag, " is '", text(flag), "'. It takes: ", join(allowed), "."));
    }
    return static_cast<std::size_t>(found - allowed.begin());
  }

  void require(const std::string& flag, const std::string& needed) const {
    if (has(flag) && !has(needed)) {
      throw usage_error(concat("--", flag, " needs --", needed, "."));
    }
  }

  void exclude(const std::string& one, const std::string& other) const {
    if (has(one) && has(other)) {
      throw usage_error(concat("--", one, " and --", other, " do not go together."));
    }
  }

 private:
  po::variables_map values_;
};

/// The items between the commas.
std::vector<std::string_view> items_of(std::string_view list) {
  std::vector<std::string_view> items;
  for (std::size_t first = 0; first <= list.size();) {
    const std::string_view item = list.substr(first, list.find(',', first) - first);
    items.push_back(trimmed(item));
    first += item.size() + 1;
  }
  return items;
}

double amount_in(std::string_view text, std::string_view flag) {
  const auto value = parse_number<double>(text);
  if (!value || !is_valid_weight(*value)) {
    throw usage_error(
        concat("--", flag, " has ", shown(text), ". It needs a number that is not negative."));
  }
  return *value;
}

std::vector<layer_share> layer_shares(const given_flags& given) {
  given.require("layer-shares", "layers");
  std::vector<layer_share> shares;
  const std::string list = given.text("layer-shares");
  for (const std::string_view item :
       list.empty() ? std::vector<std::string_view>() : items_of(list)) {
    const std::size_t sign = item.rfind('=');
    const std::string layer(trimmed(item.substr(0, sign)));
    if (sign == std::string_view::npos ||
        std::ranges::count(shares, layer, &layer_share::layer) > 0) {
      throw usage_error(
          "--layer-shares needs each layer once with its share, as in call=2,mail=1.");
    }
    shares.push_back({layer, amount_in(trimmed(item.substr(sign + 1)), "layer-shares")});
  }
  return shares;
}

read_options reading_options(const given_flags& given) {
  given.exclude("directed", "undirected");
  given.exclude("two-sides", "one-side");
  given.require("source", "target");
  given.require("target", "source");
  for (const char* flag : {"format", "directed", "source", "header", "separator", "vertices",
                           "two-sides", "one-side", "slices", "layers"}) {
    given.exclude("famous", flag);
  }
  read_options reading{.format = given.text("format"),
                       .encoding = given.text("encoding"),
                       .source = given.text("source"),
                       .target = given.text("target"),
                       .weight = given.text("weight"),
                       .vertices = given.count<std::size_t>("vertices", 0, max_vertex_count),
                       .sheet = given.text("sheet"),
                       .literal_names = given.has("literal-names"),
                       .first_graph = given.has("first-graph"),
                       .slices = given.text("slices"),
                       .layers = given.text("layers"),
                       .layer_shares = layer_shares(given)};
  if (given.has("two-sides") || given.has("one-side")) {
    reading.two_sides = given.has("two-sides");
  }
  if (given.has("format") && !is_format(reading.format)) {
    throw usage_error(
        concat("--format is '", reading.format, "'. It takes: ", format_names(), "."));
  }
  if (given.has("encoding") && !is_known_encoding(reading.encoding)) {
    throw usage_error(
        concat("--encoding is '", reading.encoding, "'. 'iconv -l' lists the known ones."));
  }
  if (given.has("famous") && given.has("weight") && !reading.ignores_weights()) {
    throw usage_error("The graphs of --famous have no weights.");
  }
  if (given.has("directed") || given.has("undirected")) {
    reading.directed = given.has("directed");
  }
  if (const auto header = given.choice("header", {"yes", "no"})) {
    reading.header = *header == 0;
  }
  if (const auto place = given.choice("separator", {"blank", "tab", "comma", "semicolon", "bar"})) {
    reading.separator = std::string_view(" \t,;|")[*place];
  }
  if (const auto place = given.choice("decimal", {"point", "comma"})) {
    reading.decimal_mark = *place == 0 ? '.' : ',';
  }
  return reading;
}

options run_options(const given_flags& given) {
  options settings;
  settings.seed = given.count("seed", settings.seed);
  settings.threads = given.count("threads", settings.threads);
  settings.max_rounds = given.count("max-rounds", settings.max_rounds);
  settings.keep_labels = true;
  settings.connected = given.has("connected");
  settings.discover = given.has("discover");
  settings.divide_above = given.count("divide-above", settings.divide_above);
  settings.mode = static_cast<mode>(given.choice("mode", {"all", "out", "in"}).value_or(0));
  return settings;
}

/// The variant, with the parameters that have flags of their own.
any_variant chosen_variant(const given_flags& given) {
  std::vector<parameter_text> further;
  for (const std::string flag : {"resolution", "runs", "count", "min-size", "max-size"}) {
    if (given.has(flag)) {
      further.push_back({flag, given.text(flag)});
      std::ranges::replace(further.back().name, '-', '_');
    }
  }
  const std::string usual(given.has("slices") ? multilevel::name : default_variant::name);
  return any_variant::parse(given.has("variant") ? given.text("variant") : usual, further);
}

std::optional<overlap_options> overlap_wanted(const given_flags& given) {
  given.require("overlap-threshold", "overlap");
  given.require("overlap-runs", "overlap");
  overlap_options wanted{.runs = given.count<std::int64_t>("overlap-runs", 1)};
  if (given.has("overlap-threshold")) {
    const auto threshold = parse_number<double>(given.text("overlap-threshold"));
    if (!threshold || *threshold == overlap_options::beyond_chance) {
      throw usage_error("--overlap-threshold must be a number from 0 to 1.");
    }
    wanted.threshold = *threshold;
  }
  wanted.validate();
  return given.has("overlap") ? std::optional(wanted) : std::nullopt;
}

void read_updates_flags(const given_flags& given, arguments& parsed) {
  given.require("events", "updates");
  if (!given.has("updates")) {
    return;
  }
  for (const char* flag : {"levels", "divide-above", "overlap", "confidence", "preference",
                           "vertex-weights", "plot", "layers", "describe", "community-graph"}) {
    given.exclude("updates", flag);
  }
  if (parsed.variant.get_if<balanced>() == nullptr) {
    throw usage_error("--updates works with the variant balanced alone.");
  }
  if (const balanced& it = *parsed.variant.get_if<balanced>();
      it.max_size > 0 || it.min_size > 0 || it.count > 0 || it.runs > 1) {
    throw usage_error("max_size, min_size, count and runs do not work with --updates.");
  }
  parsed.updates = given.text("updates");
  parsed.events = given.has("events") ? given.text("events") : "-";
  if (parsed.events == "-" && !given.has("output")) {
    parsed.output.clear();
  }
}

/// A sweep and a timeline each have a table of their own, in place of the communities.
void read_table_flags(const given_flags& given, arguments& parsed) {
  given.require("coupling", "slices");
  given.require("flows", "slices");
  for (const char* table : {"sweep", "slices"}) {
    for (const char* flag : {"updates", "levels", "divide-above", "overlap", "confidence",
                             "show-labels", "truth", "stats", "describe", "community-graph"}) {
      given.exclude(table, flag);
    }
    if (given.has(table) && holds_a_graph(parsed.output)) {
      throw usage_error(concat("With --", table, ", -o writes .tsv, .csv and .json."));
    }
  }
  for (const char* flag : {"resolution", "report", "slices"}) {
    given.exclude("sweep", flag);
  }
  for (const char* flag : {"initial", "fixed", "preference", "vertex-weights", "discover", "mode",
                           "runs", "count", "min-size", "max-size"}) {
    given.exclude("slices", flag);
  }
  if (given.has("slices") && parsed.variant.get_if<multilevel>() == nullptr) {
    throw usage_error("--slices works with the variant multilevel alone.");
  }
  parsed.coupling = given.has("coupling") ? amount_in(given.text("coupling"), "coupling") : 1;
  parsed.flows = given.text("flows");
  if (!given.has("sweep")) {
    return;
  }
  if (std::ranges::count(parsed.variant.parameter_names(), "resolution") == 0 ||
      given.text("variant").find("resolution") != std::string::npos) {
    throw usage_error("--sweep sets the resolution of balanced, multilevel or correlation.");
  }
  const std::string list = given.text("sweep");
  for (const std::string_view item : items_of(list)) {
    parsed.sweep.push_back(amount_in(item, "sweep"));
  }
}

void check_for_ranks(const given_flags& given) {
  for (std::string_view rest = one_machine_flags; !rest.empty();) {
    if (const std::string flag(take_word(rest)); given.has(flag)) {
      throw usage_error(concat("--", flag, " works on one machine only, in labelprop."));
    }
  }
  if (!given.has("graph")) {
    throw usage_error("Give an edge list.");
  }
  if (holds_a_graph(given.text("output"))) {
    throw usage_error("labelprop-mpi writes .tsv, .csv and .json.");
  }
}

}  // namespace

void check_mode(const arguments& given, bool is_directed) {
  if (!is_directed && !given.reading.directed && given.settings.mode != mode::all) {
    throw usage_error(
        "--mode needs directions, but the file states none. Pass --directed, or leave --mode out.");
  }
}

arguments parse_arguments(const std::vector<std::string>& words, program asked) {
  const po::options_description flags = describe_flags();
  const given_flags given(words, flags);
  arguments parsed;
  if (given.has("help") || given.has("version")) {
    const auto help = asked == program::on_ranks ? help_text_on_ranks : help_text;
    parsed.answer = given.has("help") ? help(flags) : concat("labelprop ", version, "\n");
    return parsed;
  }
  if (asked == program::on_ranks) {
    check_for_ranks(given);
  }
  parsed.graph = given.text("graph");
  parsed.famous = given.text("famous");
  parsed.reading = reading_options(given);
  parsed.settings = run_options(given);
  parsed.nodes = given.text("nodes");
  parsed.show_labels = given.has("show-labels");
  parsed.initial = given.text("initial");
  parsed.fixed = given.text("fixed");
  parsed.preference = given.text("preference");
  given.require("vertex-in-weights", "vertex-weights");
  parsed.vertex_weights = given.text("vertex-weights");
  parsed.vertex_in_weights = given.text("vertex-in-weights");
  parsed.truth = given.text("truth");
  parsed.label_column = given.text("label-column");
  if (given.has("label-column") && (parsed.initial + parsed.fixed + parsed.truth).empty()) {
    throw usage_error("--label-column needs --initial, --fixed or --truth.");
  }
  parsed.output = given.has("output") ? given.text("output") : "-";
  parsed.reading.attributes = holds_a_graph(parsed.output);
  parsed.report = given.text("report");
  parsed.stats = given.text("stats");
  parsed.describe = given.text("describe");
  parsed.community_graph = given.text("community-graph");
  parsed.plot = given.text("plot");
  parsed.confidence = given.has("confidence");
  parsed.levels = given.has("levels") || given.has("divide-above");
  try {
    parsed.variant = chosen_variant(given);
    parsed.overlap = overlap_wanted(given);
  } catch (const std::invalid_argument& error) {
    throw usage_error(error.what());
  }
  parsed.reading.threads = parsed.settings.threads;
  parsed.reading.signs = weight_signs_for(parsed.variant);
  if (parsed.variant.get_if<diffusion>() != nullptr && !given.has("fixed") &&
      !given.has("initial")) {
    throw usage_error("The variant diffusion needs labels to spread: give --fixed or --initial.");
  }
  if (given.has("vertex-weights") && !takes_vertex_weights(parsed.variant)) {
    throw usage_error("--vertex-weights needs --variant multilevel or --variant correlation.");
  }
  read_table_flags(given, parsed);
  read_updates_flags(given, parsed);
  check_paths(parsed);
  return parsed;
}

}  // namespace labelprop::cli
