#include "command_contender.hpp"

#include <labelprop/text.hpp>

#include <boost/property_tree/json_parser.hpp>

#include <unistd.h>

#include <string>

namespace labelprop::benchmark {

measurement run_command_in(const scratch_folder& scratch, const std::string& output,
                           const std::string& variant, int threads) {
  const std::string stem = scratch / concat(::getpid());
  output_of({"/bin/sh", "-c", R"("$@" 2>"$0" || { cat "$0" >&2; exit 1; })", stem + ".log",
             program_beside("labelprop"), scratch / "edges", "-o", output, "--report",
             stem + ".json", "--variant", variant, "--threads", concat(threads)},
            0);
  boost::property_tree::ptree report;
  read_json(stem + ".json", report);
  return {.seconds = report.get<double>("seconds.detect"),
          .modularity = report.get<double>("modularity")};
}

}  // namespace labelprop::benchmark
