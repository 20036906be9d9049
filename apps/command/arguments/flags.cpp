#include "arguments/flags.hpp"

#include <labelprop/text.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <sstream>
#include <string>
#include <string_view>

#include "formats/formats.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 88;
constexpr std::string_view exit_statuses =
    "\nExit status: 0 done, 1 bad input or a failed write, 2 bad usage.\n";

}  // namespace

po::options_description describe_flags() {
  const auto value = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const std::string variants = concat(
      join(any_variant::names()), "; parameters follow a colon, as in ",
      "strength:c=0.5; correlation takes negative weights (default: ", default_variant::name, ")");

  const std::string formats = format_names() + " (default: by the content and the name)";

  po::options_description input("Input", help_width);
  auto add = input.add_options();
  add("famous", value("NAME"), "take one of igraph's graphs, such as zachary, for GRAPH");
  add("format", value("NAME"), formats.c_str());
  add("sheet", value("NAME"),
      "the sheet of a workbook, by name or number (default: the one with edges)");
  add("directed", "the edges have directions, whatever the file says");
  add("undirected", "the edges have none (default, unless the file says otherwise)");
  add("weight", value("NAME|none"),
      "the column, by name or number, or the attribute (default: weight, value, or the only "
      "other column of numbers that holds no times, ids, codes or distances)");
  add("source", value("NAME"), "the column where edges start, by name or number");
  add("target", value("NAME"), "the column where they end");
  add("layers", value("NAME"),
      "the column or attribute with the kind of each edge; each kind is scaled to the same total "
      "weight");
  add("layer-shares", value("A=2,B=1"),
      "the share of each kind in the total weight, in place of equal ones");
  add("header", value("yes|no"), "whether the first line names the columns (default: guess)");
  add("separator", value("NAME"), "blank, tab, comma, semicolon or bar (default: guess)");
  add("decimal", value("point|comma"),
      "the decimal mark, where a number such as 1,234 leaves it open");
  add("encoding", value("NAME"), "of the input, as for iconv (default: UTF-8)");
  add("vertices", value("N"), "add the ids 1..N that are in no edge (0..N-1 if 0 is in one)");
  add("nodes", value("FILE"), "a table of vertices, with their attributes, beside the edges");
  add("two-sides", "sources and targets are different kinds of vertex, even with the same id");
  add("one-side", "they are one kind of vertex, whatever their columns are called");
  add("literal-names", "a name such as NA or Total is a vertex");
  add("first-graph", "take the first of a file's several graphs");
  add("initial", value("FILE"), "labels to start from: a vertex and its label on each line");
  add("fixed", value("FILE"),
      "the same, but these vertices keep their labels, and by default give each other vertex one "
      "of them");
  add("preference", value("FILE"), "a vertex and a factor for its votes on each line (others: 1)");
  add("vertex-weights", value("FILE"),
      "a vertex and its weight on each line (others: 1), for multilevel and correlation");
  add("vertex-in-weights", value("FILE"),
      "the same for weights in; the others are then weights out");
  add("truth", value("FILE"),
      "known groups to score against, in the form of --initial; a vertex may have a line for each "
      "of several");
  add("label-column", value("NAME"),
      "the column, by name or number, or the attribute with the labels in --initial, --fixed and "
      "--truth");

  po::options_description run("Detection", help_width);
  add = run.add_options();
  add("variant", value("SPEC"), variants.c_str());
  add("resolution", value("X"),
      "more gives smaller communities (default: 1, and 0 for correlation)");
  add("sweep", value("X,Y,..."),
      "write the number of communities, the modularity and the stability at each of these "
      "resolutions");
  add("slices", value("NAME"),
      "the column or attribute with the time of each edge; find communities in all these slices "
      "together");
  add("coupling", value("X"),
      "what ties a vertex to itself in the next slice, in mean edges; more is steadier (default: "
      "1)");
  add("runs", value("N"), "take the consensus of so many runs, which depends far less on the seed");
  add("count", value("N"), "find exactly so many communities");
  add("min-size", value("N"), "a smaller community joins a neighbor, if one has room");
  add("max-size", value("N"), "the most vertices in a community");
  add("seed", value("N"), "the same seed gives the same result (default: 0)");
  add("threads", value("N"), "does not change the result (default: 0, which is all)");
  add("mode", value("all|out|in"), "labels travel both ways (default), along or against edges");
  add("max-rounds", value("N"), "give up after so many rounds (default: 1000)");
  add("connected", "split communities into connected pieces (balanced and multilevel always do)");
  add("discover", "let new communities form beside the known labels");
  add("updates", value("FILE"),
      "follow these batches of changes, and write the events as JSON lines");

  po::options_description output("Output", help_width);
  add = output.add_options();
  add("output,o", value("FILE"),
      "write the communities here: as .csv, .json, .graphml or .gexf, and else as TSV");
  add("plot", value("FILE.svg"),
      "draw the graph in the colors of its communities, the sweep, or the flows between the "
      "slices");
  add("confidence",
      "add a column of how sure the result is of each vertex, from 0 to 1; with runs, its "
      "stability");
  add("show-labels", "add a column of the labels that vertices have besides their ids");
  add("levels", "add a column for each level of a hierarchy, finest first");
  add("divide-above", value("N"),
      "as --levels, but search each community of more vertices again, for as long as it divides");
  add("overlap", "add a column of each vertex's communities, with their degrees");
  add("overlap-threshold", value("X"),
      "the least share that counts (default: what is beyond chance, or 0.2 of several runs)");
  add("overlap-runs", value("N"), "take the shares from so many runs (default: 1, from the votes)");
  add("events", value("FILE"), "write the events of --updates here, not to standard output");
  add("stats", value("FILE"),
      "write each community's size, inside, cut, conductance and evidence: as .csv or .json, and "
      "else as TSV");
  add("describe", value("FILE"), "the same, largest first, and with the most central members");
  add("community-graph", value("FILE"),
      "write the ties between the communities: source, target and weight");
  add("flows", value("FILE"),
      "with --slices, write how many vertices go from each community to each in the next");
  add("report", value("FILE"), "write a summary as JSON");
  add("help,h", "show this text");
  add("version", "show the version");

  po::options_description all(help_width);
  all.add(input).add(run).add(output);
  return all;
}

std::string help_text(const po::options_description& flags) {
  std::ostringstream text;
  text << "Usage: labelprop GRAPH [options]\n"
          "       labelprop --famous NAME [options]\n\n"
          "Finds communities by label propagation, and prints each vertex with its community.\n"
          "GRAPH is a file, or - for standard input, in any of the formats that --format lists. It "
          "may\n"
          "be packed with gzip, bzip2, xz, zstd or zip.\n"
       << flags << exit_statuses;
  return text.str();
}

std::string help_text_on_ranks(const po::options_description& flags) {
  po::options_description applying("Options", help_width);
  for (const auto& flag : flags.options()) {
    if (!is_among(flag->long_name(), one_machine_flags)) {
      applying.add(flag);
    }
  }
  std::ostringstream text;
  text << "Usage: mpirun labelprop-mpi EDGES [options]\n\n"
          "Finds communities as labelprop does, with each rank holding a part of the graph. EDGES "
          "is\n"
          "an edge list or CSV file that every rank can open. Vertices and labels are whole "
          "numbers.\n"
          "The variants are classic, retention, fast, cdlp, attenuation, balanced, multilevel and\n"
          "diffusion. The result is TSV, CSV or JSON.\n\n"
       << applying << exit_statuses;
  return text.str();
}

}  // namespace labelprop::cli
