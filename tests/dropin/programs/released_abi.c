/* The C interface of release 0.1.0. This file compiles and links only while the library keeps it.
 * The program then makes a call with the structs of that release. */
#include <igraph_labelprop.h>

#include <stddef.h>

#define KEEPS(name, member)                                                                        \
  _Static_assert(                                                                                  \
      offsetof(struct released_##name, member) == offsetof(igraph_labelprop_##name##_t, member) && \
          sizeof(((struct released_##name*)0)->member) ==                                          \
              sizeof(((igraph_labelprop_##name##_t*)0)->member),                                   \
      #member)

struct released_options {
  size_t size;
  const char* variant;
  igraph_bool_t has_seed;
  igraph_bool_t keep_labels;
  uint64_t seed;
  igraph_integer_t threads;
  igraph_integer_t max_rounds;
  const igraph_vector_t* preference;
  igraph_integer_t connected;
};
KEEPS(options, size);
KEEPS(options, variant);
KEEPS(options, has_seed);
KEEPS(options, keep_labels);
KEEPS(options, seed);
KEEPS(options, threads);
KEEPS(options, max_rounds);
KEEPS(options, preference); /* NOLINT(bugprone-sizeof-expression): the pointer is meant. */
KEEPS(options, connected);

struct released_info {
  size_t size;
  igraph_integer_t community_count;
  igraph_bool_t converged;
  int stop_reason;
  igraph_integer_t rounds;
  igraph_integer_t updates;
};
KEEPS(info, size);
KEEPS(info, community_count);
KEEPS(info, converged);
KEEPS(info, stop_reason);
KEEPS(info, rounds);
KEEPS(info, updates);

struct released_change {
  int action;
  igraph_integer_t from;
  igraph_integer_t to;
  igraph_real_t weight;
};
KEEPS(change, action);
KEEPS(change, from);
KEEPS(change, to);
KEEPS(change, weight);
_Static_assert(sizeof(struct released_change) == sizeof(igraph_labelprop_change_t),
               "It comes in arrays.");

struct released_event {
  int kind;
  igraph_integer_t community;
  igraph_integer_t size_before;
  igraph_integer_t size;
  igraph_integer_t other_count;
  const igraph_integer_t* others;
};
KEEPS(event, kind);
KEEPS(event, community);
KEEPS(event, size_before);
KEEPS(event, size);
KEEPS(event, other_count);
KEEPS(event, others);
_Static_assert(sizeof(struct released_event) == sizeof(igraph_labelprop_event_t),
               "It comes in arrays.");

_Static_assert(IGRAPH_LABELPROP_CONVERGED == 0 && IGRAPH_LABELPROP_ROUND_LIMIT == 1, "values");
_Static_assert(IGRAPH_LABELPROP_ADD_EDGE == 0 && IGRAPH_LABELPROP_REMOVE_EDGE == 1 &&
                   IGRAPH_LABELPROP_SET_WEIGHT == 2 && IGRAPH_LABELPROP_ADD_VERTEX == 3 &&
                   IGRAPH_LABELPROP_REMOVE_VERTEX == 4,
               "values");
_Static_assert(IGRAPH_LABELPROP_BIRTH == 0 && IGRAPH_LABELPROP_GROWTH == 1 &&
                   IGRAPH_LABELPROP_SHRINKAGE == 2 && IGRAPH_LABELPROP_UNION == 3 &&
                   IGRAPH_LABELPROP_DIVISION == 4 && IGRAPH_LABELPROP_DEATH == 5,
               "values");

/* Each function, as a pointer of its released type. */
void (*const released_options_init_sized)(igraph_labelprop_options_t*,
                                          size_t) = igraph_labelprop_options_init_sized;
void (*const released_info_init_sized)(igraph_labelprop_info_t*,
                                       size_t) = igraph_labelprop_info_init_sized;
igraph_error_t (*const released_labelprop)(const igraph_t*, igraph_vector_int_t*, igraph_neimode_t,
                                           const igraph_vector_t*, const igraph_vector_int_t*,
                                           const igraph_vector_bool_t*,
                                           const igraph_labelprop_options_t*,
                                           igraph_labelprop_info_t*) = igraph_community_labelprop;
igraph_error_t (*const released_labelprop_classic)(const igraph_t*, igraph_vector_int_t*,
                                                   const igraph_vector_t*) =
    igraph_community_labelprop_classic;
igraph_error_t (*const released_labelprop_retention)(const igraph_t*, igraph_vector_int_t*,
                                                     const igraph_vector_t*) =
    igraph_community_labelprop_retention;
igraph_error_t (*const released_labelprop_fast)(const igraph_t*, igraph_vector_int_t*,
                                                const igraph_vector_t*,
                                                igraph_real_t) = igraph_community_labelprop_fast;
igraph_error_t (*const released_labelprop_active_list)(const igraph_t*, igraph_vector_int_t*,
                                                       const igraph_vector_t*) =
    igraph_community_labelprop_active_list;
igraph_error_t (*const released_labelprop_strength)(const igraph_t*, igraph_vector_int_t*,
                                                    const igraph_vector_t*, igraph_real_t) =
    igraph_community_labelprop_strength;
igraph_error_t (*const released_labelprop_edge_clustering)(const igraph_t*, igraph_vector_int_t*,
                                                           const igraph_vector_t*) =
    igraph_community_labelprop_edge_clustering;
igraph_error_t (*const released_labelprop_attenuation)(
    const igraph_t*, igraph_vector_int_t*, const igraph_vector_t*, igraph_real_t, igraph_integer_t,
    igraph_real_t) = igraph_community_labelprop_attenuation;
igraph_error_t (*const released_labelprop_memory)(const igraph_t*, igraph_vector_int_t*,
                                                  const igraph_vector_t*, igraph_integer_t) =
    igraph_community_labelprop_memory;
igraph_error_t (*const released_labelprop_cohesion)(const igraph_t*, igraph_vector_int_t*,
                                                    const igraph_vector_t*) =
    igraph_community_labelprop_cohesion;
igraph_error_t (*const released_labelprop_cdlp)(const igraph_t*, igraph_vector_int_t*,
                                                const igraph_vector_t*,
                                                igraph_integer_t) = igraph_community_labelprop_cdlp;
igraph_error_t (*const released_labelprop_balanced)(const igraph_t*, igraph_vector_int_t*,
                                                    const igraph_vector_t*, igraph_real_t) =
    igraph_community_labelprop_balanced;
igraph_error_t (*const released_labelprop_multilevel)(const igraph_t*, igraph_vector_int_t*,
                                                      const igraph_vector_t*, igraph_real_t) =
    igraph_community_labelprop_multilevel;
igraph_error_t (*const released_labelprop_hierarchy)(
    const igraph_t*, igraph_vector_int_t*, igraph_matrix_int_t*, igraph_vector_t*, igraph_neimode_t,
    const igraph_vector_t*, const igraph_vector_int_t*, const igraph_vector_bool_t*,
    const igraph_labelprop_options_t*,
    igraph_labelprop_info_t*) = igraph_community_labelprop_hierarchy;
igraph_error_t (*const released_labelprop_overlap)(
    const igraph_t*, igraph_vector_int_t*, igraph_vector_int_t*, igraph_vector_t*, igraph_real_t,
    igraph_integer_t, igraph_neimode_t, const igraph_vector_t*, const igraph_vector_int_t*,
    const igraph_vector_bool_t*, const igraph_labelprop_options_t*,
    igraph_labelprop_info_t*) = igraph_community_labelprop_overlap;
igraph_error_t (*const released_tracker_create)(
    igraph_labelprop_tracker_t**, const igraph_t*, igraph_neimode_t, const igraph_vector_t*,
    const igraph_vector_int_t*,
    const igraph_labelprop_options_t*) = igraph_labelprop_tracker_create;
void (*const released_tracker_destroy)(igraph_labelprop_tracker_t*) =
    igraph_labelprop_tracker_destroy;
igraph_error_t (*const released_tracker_apply)(igraph_labelprop_tracker_t*,
                                               const igraph_labelprop_change_t*, igraph_integer_t,
                                               const igraph_labelprop_event_t**,
                                               igraph_integer_t*) = igraph_labelprop_tracker_apply;
igraph_integer_t (*const released_tracker_community)(
    const igraph_labelprop_tracker_t*, igraph_integer_t) = igraph_labelprop_tracker_community;
igraph_error_t (*const released_tracker_membership)(
    const igraph_labelprop_tracker_t*, igraph_vector_int_t*) = igraph_labelprop_tracker_membership;

int main(void) {
  struct {
    struct released_options options;
    struct released_info info;
    size_t after;
  } old = {.after = 42};
  igraph_labelprop_options_t* const options = (void*)&old.options;
  igraph_labelprop_info_t* const info = (void*)&old.info;
  igraph_t graph;
  igraph_vector_int_t membership;

  igraph_labelprop_info_init_sized(info, sizeof old.info);
  igraph_labelprop_options_init_sized(options, sizeof old.options);
  igraph_ring(&graph, 3, false, false, true);
  igraph_vector_int_init(&membership, 0);
  igraph_community_labelprop(&graph, &membership, IGRAPH_ALL, NULL, NULL, NULL, options, info);
  igraph_vector_int_destroy(&membership);
  igraph_destroy(&graph);
  return old.info.community_count == 1 && old.after == 42 ? 0 : 1;
}
