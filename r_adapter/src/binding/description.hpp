// What makes communities readable, and the graph that a result keeps for that.
#pragma once

#include <labelprop/core.hpp>

#include <cstddef>
#include <vector>

#include "detection.hpp"

namespace labelprop::r {

/// A handle that keeps the value alive, but is saved without it. It is `identical` to any other, so
/// two equal results are.
inline SEXP keep_value(cpp11::sexp value) {
  const cpp11::sexp handle = cpp11::safe[R_MakeExternalPtr](nullptr, R_NilValue, R_NilValue);
  R_SetExternalPtrProtected(handle, cpp11::safe[R_MakeWeakRef](handle, value, R_NilValue, FALSE));
  return handle;
}

/// NULL if the handle has been saved and loaded, or is none.
inline SEXP kept_value(cpp11::sexp handle) {
  SEXP reference = TYPEOF(handle) == EXTPTRSXP ? R_ExternalPtrProtected(handle) : R_NilValue;
  return TYPEOF(reference) == WEAKREFSXP ? R_WeakRefValue(reference) : R_NilValue;
}

/// The `columns` of the statistics, and the `central` members of each community.
inline SEXP description_of(graph_handle graph, cpp11::doubles communities, cpp11::doubles stability,
                           double central, int threads) {
  statistics figures;
  std::vector<vertex_id> members;
  for (const community_description& each :
       describe(*graph, membership_of(communities),
                {static_cast<std::size_t>(central), vector_of(stability), threads})) {
    figures.communities.push_back(each.figures);
    members.insert(members.end(), each.central.begin(), each.central.end());
  }
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"columns"_nm = columns_of(figures), "central"_nm = numbers_of(members, from_one)});
}

inline SEXP community_graph_of(graph_handle graph, cpp11::doubles communities, int threads) {
  const std::vector<community_tie> ties =
      community_graph(*graph, membership_of(communities), threads);
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list({"source"_nm = numbers_of(ties, &community_tie::source),
                                "target"_nm = numbers_of(ties, &community_tie::target),
                                "weight"_nm = numbers_of(ties, &community_tie::weight)});
}

}  // namespace labelprop::r
