#include "output/community_tables.hpp"

#include <labelprop/text.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace labelprop::cli {
namespace {

output_table table_of_figures(std::size_t rows,
                              const std::function<const community_statistics&(std::size_t)>& at,
                              const community_namer& name_of, bool with_stability) {
  const auto column = [&](const char* name, auto figure) {
    return table_column{name, cell_kind::number,
                        [at, figure](std::size_t row) { return concat(at(row).*figure); }};
  };
  using of = community_statistics;
  output_table table{
      rows,
      {{"community", cell_kind::id, [=](std::size_t row) { return name_of(at(row).community); }},
       column("size", &of::size),
       column("inside", &of::inside),
       column("cut", &of::cut),
       column("conductance", &of::conductance),
       column("evidence", &of::evidence)}};
  if (with_stability) {
    table.columns.push_back(column("stability", &of::stability));
  }
  return table;
}

}  // namespace

output_table statistics_table(const statistics& figures, const community_namer& name_of,
                              bool with_stability) {
  return table_of_figures(
      figures.communities.size(),
      [&figures](std::size_t row) -> const auto& { return figures.communities[row]; }, name_of,
      with_stability);
}

output_table description_table(const std::vector<community_description>& described,
                               const community_namer& name_of,
                               const std::function<std::string(vertex_id)>& vertex_name,
                               bool with_stability) {
  output_table table = table_of_figures(
      described.size(),
      [&described](std::size_t row) -> const auto& { return described[row].figures; }, name_of,
      with_stability);
  const auto central = [&described, vertex_name](std::size_t row) {
    std::string names;
    for (const vertex_id v : described[row].central) {
      names += concat(names.empty() ? "" : ", ", vertex_name(v));
    }
    return names;
  };
  table.columns.push_back({"central", cell_kind::text, central});
  return table;
}

output_table ties_table(const std::vector<community_tie>& ties, const community_namer& name_of) {
  const auto end = [&](const char* name, std::int64_t community_tie::* which) {
    return table_column{name, cell_kind::id, [&ties, name_of, which](std::size_t row) {
                          return name_of(ties[row].*which);
                        }};
  };
  return {ties.size(),
          {end("source", &community_tie::source), end("target", &community_tie::target),
           numbers_in("weight", ties, &community_tie::weight)}};
}

}  // namespace labelprop::cli
