// labelprop-mpi: the ranks read their parts of an edge list, find communities, and write one
// result.
#include <labelprop/analysis/measures.hpp>
#include <labelprop/bgl/mpi_transport.hpp>
#include <labelprop/distributed/graph.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <malloc.h>
#include <sys/resource.h>
#include <boost/mpi/environment.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arguments/arguments.hpp"
#include "edge_parts.hpp"
#include "input/words.hpp"
#include "output/community_tables.hpp"
#include "output/output_file.hpp"
#include "output/report.hpp"
#include "process/exit_status.hpp"
#include "process/progress.hpp"
#include "process/signals.hpp"
#include "process/stopwatch.hpp"
#include "support/errors.hpp"
#include "vertex_files.hpp"

namespace labelprop::cli {
namespace {

/// The ranks send their rows to the first, one rank and one batch at a time. Only that has a
/// `file`.
void write_parts(const distributed_graph& part, const distributed_labeling& found,
                 const std::vector<double>& confidence, const arguments& given, output_file* file) {
  const bool json = extension_of(given.output) == "json";
  const char* const separator = extension_of(given.output) == "csv" ? "," : "\t";
  ranks& all = part.all();
  const auto put = [&](std::string_view text) {
    if (file != nullptr) {
      file->put(text);
    }
  };
  const std::string between = json ? R"(, "confidence": )" : separator;
  put(json ? "["
           : concat("vertex", separator, "community",
                    given.confidence ? between + "confidence" : "", "\n"));
  const std::vector<std::uint64_t> counts = all.all_of(part.own_count());
  const bool none_before = all.sum_before(part.own_count()) == 0;
  const auto row_of = [&](std::size_t v) {
    const std::string cells = concat(
        found.communities[v], given.confidence ? between + confidence_text(confidence[v]) : "");
    if (!json) {
      return concat(part.id_of(v), separator, cells, "\n");
    }
    return concat(none_before && v == 0 ? "\n" : ",\n", R"(  {"vertex": ")", part.id_of(v),
                  R"(", "community": )", cells, "}");
  };
  constexpr std::size_t batch = std::size_t{1} << 16;
  for (std::size_t sender = 0; sender < all.size(); ++sender) {
    for (std::size_t first = 0; first < counts[sender]; first += batch) {
      std::string text;
      const std::size_t last = sender == all.self() ? std::min(first + batch, counts[sender]) : 0;
      for (std::size_t v = first; v < last; ++v) {
        text += row_of(v);
      }
      std::vector<std::vector<char>> out(all.size());
      out[0].assign(text.begin(), text.end());
      const std::vector<std::vector<char>> in = all.exchange(out);
      put({in[sender].data(), in[sender].size()});
    }
  }
  put(json ? "\n]\n" : "");
}

void collect_on_first(ranks& all, std::vector<community_statistics>& entries) {
  std::vector<std::vector<community_statistics>> out(all.size());
  out[0].swap(entries);
  for (const std::vector<community_statistics>& some : all.exchange(out)) {
    entries.insert(entries.end(), some.begin(), some.end());
  }
  std::ranges::sort(entries, {}, &community_statistics::community);
}

std::uint64_t peak_resident_bytes() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return 1024 * static_cast<std::uint64_t>(usage.ru_maxrss);
}

bool has_labels(const arguments& given) { return !given.initial.empty() || !given.fixed.empty(); }

distributed_labeling find_parts(const distributed_graph& part, const arguments& given, inputs data,
                                rank_figures& figures) {
  ranks& all = part.all();
  const std::uint64_t before = all.bytes_sent();
  data.observer = [&, last = before](const round_info&) mutable {
    figures.round_bytes.push_back(
        all.sum(all.bytes_sent() - std::exchange(last, all.bytes_sent())));
    return true;
  };
  distributed_labeling found = propagate_across(part, given.variant, given.settings, data);
  figures.bytes_sent = all.sum(all.bytes_sent() - before);
  return found;
}

void run_on_ranks(ranks& all, const arguments& given) {
  const bool writes = all.self() == 0;
  const int threads = given.settings.threads;
  distributed_graph part;
  distributed_labeling found;
  std::vector<double> confidence;
  statistics figures;
  report done{.variant = given.variant.text(),
              .seed = given.settings.seed,
              .threads = thread_count(threads),
              .ranks = rank_figures{.count = all.size()}};
  output_set files;
  if (writes) {
    files.add(given.output,
              [&](output_file& file) { write_parts(part, found, confidence, given, &file); });
    files.add(given.report, [&](output_file& file) { file.put(json_text(done)); });
    files.add(given.stats, [&](output_file& file) {
      const auto name_of = [](std::int64_t community) { return std::to_string(community); };
      write_table(statistics_table(figures, name_of, false), given.stats, file);
    });
  }

  stopwatch clock;
  part = read_graph_part(all, given, done);
  inputs data = read_part_inputs(given, part, done.notes);
  data.confidence = given.confidence || has_labels(given) ? &confidence : nullptr;
  const std::vector<std::int64_t> truth = given.truth.empty()
                                              ? std::vector<std::int64_t>()
                                              : read_part_labels(given.truth, part, done.notes);
  check_mode(given, done.directed);
  all.check();
  done.read_seconds = clock.lap();

  found = find_parts(part, given, std::move(data), *done.ranks);
  done.detect_seconds = clock.lap();
  done.result = found.summary;
  done.modularity = modularity_across(part, found.communities, 1, threads);
  figures = statistics_across(part, found.communities, threads);
  done.lone = all.sum(lone_vertices(figures));
  done.isolated = all.sum(isolated_vertices(figures));
  if (has_labels(given)) {
    done.unreached = all.sum(static_cast<std::uint64_t>(std::ranges::count(confidence, 0)));
  }
  done.evidence_share = figures.evidence_share;
  if (!given.stats.empty()) {
    collect_on_first(all, figures.communities);
  }
  if (!given.truth.empty()) {
    done.truth = score_parts(all, found.communities, truth);
  }
  done.ranks->peak_bytes = all.max(peak_resident_bytes());

  if (writes) {
    progress_line progress;
    files.write(progress);
    std::cerr << summary_text(done);
  } else {
    write_parts(part, found, confidence, given, nullptr);
  }
}

int run_mpi_command(const std::vector<std::string>& words) {
  mpi_transport link{boost::mpi::communicator()};
  ranks all(link);
  const int fair_threads = link.threads_for(0);
  return exit_status_of("labelprop-mpi", all.self() == 0, [&] {
    all.guard([&] {
      arguments given = parse_arguments(words, program::on_ranks);
      try {
        check_distributed(given.variant);
      } catch (const std::invalid_argument& error) {
        throw usage_error(error.what());
      }
      given.settings.threads = given.settings.threads == 0 ? fair_threads : given.settings.threads;
      if (!given.answer) {
        run_on_ranks(all, given);
      } else if (all.self() == 0) {
        print_answer(*given.answer);
      }
    });
  });
}

}  // namespace
}  // namespace labelprop::cli

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // Left alone, the limit grows, and freed arrays of up to 32 MB stay with each rank.
  ::mallopt(M_MMAP_THRESHOLD, 2 << 20);  // NOLINT(concurrency-mt-unsafe)
  ::mallopt(M_TRIM_THRESHOLD, 4 << 20);  // NOLINT(concurrency-mt-unsafe)
#endif
  const boost::mpi::environment mpi(argc, argv, boost::mpi::threading::funneled);
  labelprop::cli::handle_signals();
  int status = labelprop::cli::run_mpi_command({argv + std::min(argc, 1), argv + argc});
  MPI_Bcast(&status, 1, MPI_INT, 0, MPI_COMM_WORLD);  // Only the first rank knows a usage error.
  return status;
}
