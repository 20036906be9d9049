/* A program that knows igraph alone. It calls Louvain and Leiden with each argument and each error,
 * and prints what they return. Each graph has one best partition, which any good search finds, so
 * the drop-in must print the same as igraph. With an argument, it prints only the first error's
 * message.
 */
#include <igraph.h>

#include <math.h>
#include <stdio.h>

enum { vertices = 9, edges = 14 };

/* Two cliques of four with an edge between them, a loop, and a vertex without an edge. */
static const igraph_integer_t ends[2 * edges] = {0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3, 4, 5,
                                                 4, 6, 4, 7, 5, 6, 5, 7, 6, 7, 3, 4, 0, 0};

typedef struct {
  const igraph_t* graph;
  const igraph_vector_t* weights;
  const igraph_vector_t* vertex_weights;
  const igraph_vector_t* in_weights;
  igraph_real_t resolution;
  const igraph_vector_int_t* start;
  igraph_integer_t iterations; /* Less 2, so that it is 2 unless it is given. */
  int lacks_membership;
  int lacks_figures;
  int objective; /* Of igraph_community_leiden_simple plus 1, or 0 for the general function. */
} leiden_call;

static void print_real(igraph_real_t value) {
  (void)(isnan(value) ? printf(" NaN") : printf(" %.9f", fabs(value) < 1e-12 ? 0 : value));
}

static void print_integers(const igraph_vector_int_t* values) {
  for (igraph_integer_t i = 0; i < igraph_vector_int_size(values); ++i) {
    (void)printf(" %d", (int)VECTOR(*values)[i]);
  }
}

static igraph_error_t call_leiden(leiden_call it, igraph_vector_int_t* membership,
                                  igraph_integer_t* count, igraph_real_t* quality) {
  const bool starts = it.start != NULL;
#if IGRAPH_VERSION_MAJOR >= 1
  if (it.objective > 0) {
    return igraph_community_leiden_simple(
        it.graph, it.weights, (igraph_leiden_objective_t)(it.objective - 1), it.resolution, 0.01,
        starts, 2 + it.iterations, membership, count, quality);
  }
  return igraph_community_leiden(it.graph, it.weights, it.vertex_weights, it.in_weights,
                                 it.resolution, 0.01, starts, 2 + it.iterations, membership, count,
                                 quality);
#else
  return igraph_community_leiden(it.graph, it.weights, it.vertex_weights, it.resolution, 0.01,
                                 starts, 2 + it.iterations, membership, count, quality);
#endif
}

static void leiden(const char* name, leiden_call it) {
  igraph_vector_int_t membership;
  igraph_integer_t count = -7;
  igraph_real_t quality = -7;
  igraph_vector_int_init(&membership, 0);
  if (it.start != NULL) {
    igraph_vector_int_update(&membership, it.start);
  }
  const igraph_error_t error =
      call_leiden(it, it.lacks_membership ? NULL : &membership, it.lacks_figures ? NULL : &count,
                  it.lacks_figures ? NULL : &quality);
  (void)printf("Leiden, %s: error %d", name, (int)error);
  if (error == IGRAPH_SUCCESS) {
    print_integers(&membership);
    (void)printf(", %d communities,", (int)count);
    print_real(quality);
  }
  (void)printf("\n");
  igraph_vector_int_destroy(&membership);
}

/* `outputs` has a bit for each of the three that is not NULL. */
static void louvain(const char* name, const igraph_t* graph, const igraph_vector_t* weights,
                    igraph_real_t resolution, unsigned outputs) {
  igraph_vector_int_t membership;
  igraph_matrix_int_t levels;
  igraph_vector_t modularity;
  igraph_vector_int_init(&membership, 1);
  igraph_matrix_int_init(&levels, 0, 1);
  igraph_vector_init(&modularity, 0);
  const igraph_error_t error = igraph_community_multilevel(
      graph, weights, resolution, (outputs & 1U) != 0 ? &membership : NULL,
      (outputs & 2U) != 0 ? &levels : NULL, (outputs & 4U) != 0 ? &modularity : NULL);
  (void)printf("Louvain, %s, outputs %u: error %d", name, outputs, (int)error);
  if (error == IGRAPH_SUCCESS) {
    print_integers(&membership);
    (void)printf(", %d columns, last level", (int)igraph_matrix_int_ncol(&levels));
    if (igraph_matrix_int_nrow(&levels) > 0) {
      igraph_matrix_int_get_row(&levels, &membership, igraph_matrix_int_nrow(&levels) - 1);
      print_integers(&membership);
    }
    print_real(igraph_vector_size(&modularity) == 0 ? -7 : igraph_vector_tail(&modularity));
  }
  (void)printf("\n");
  igraph_vector_destroy(&modularity);
  igraph_matrix_int_destroy(&levels);
  igraph_vector_int_destroy(&membership);
}

static struct {
  igraph_t plain, directed, edgeless, empty;
  igraph_vector_t heavy, zeros, signs, sizes, short_list, not_a_number;
  igraph_vector_int_t crossed, wild, too_short;
} the;

static void make_inputs(void) {
  igraph_vector_int_t listed;
  igraph_vector_int_init_array(&listed, ends, (igraph_integer_t)2 * edges);
  igraph_create(&the.plain, &listed, vertices, false);
  igraph_create(&the.directed, &listed, vertices, true);
  igraph_vector_int_destroy(&listed);
  igraph_empty(&the.edgeless, 3, false);
  igraph_empty(&the.empty, 0, false);
  igraph_vector_init_int(&the.heavy, edges, 9, 1, 1, 1, 1, 9, 3, 3, 3, 3, 3, 3, 1, 2);
  igraph_vector_init(&the.zeros, edges);
  igraph_vector_init_int(&the.signs, edges, 5, -1, -1, -1, -1, 5, 1, 1, 1, 1, 1, 1, -1, -2);
  igraph_vector_init_int(&the.sizes, vertices, 1, 1, 1, 30, 2, 1, 0, 1, 4);
  igraph_vector_init(&the.short_list, 2);
  igraph_vector_init_copy(&the.not_a_number, &the.heavy);
  VECTOR(the.not_a_number)[3] = NAN;

  igraph_vector_int_init_int(&the.crossed, vertices, 0, 0, 0, 1, 1, 1, 1, 0, 2);
  igraph_vector_int_init_int(&the.wild, vertices, -1, -1, -1, -1, 99, 99, 99, 99, 9);
  igraph_vector_int_init(&the.too_short, 2);
}

static void louvain_cases(void) {
  for (unsigned outputs = 0; outputs < 8; ++outputs) {
    louvain("plain", &the.plain, NULL, 1, outputs);
    louvain("no merge", &the.plain, NULL, 100, outputs);
  }
  louvain("resolution 0", &the.plain, NULL, 0, 7);
  louvain("weights", &the.plain, &the.heavy, 1.5, 7);
  louvain("no edges", &the.edgeless, NULL, 1, 7);
  louvain("no vertices", &the.empty, NULL, 1, 7);
  louvain("directed", &the.directed, NULL, 1, 7);
  louvain("few weights", &the.plain, &the.short_list, 1, 7);
  louvain("negative weights", &the.plain, &the.signs, 1, 7);
  louvain("negative resolution", &the.plain, NULL, -1, 7);
#if IGRAPH_VERSION_MAJOR >= 1
  louvain("weights of 0", &the.plain, &the.zeros, 1, 7);
  louvain("a weight that is no number", &the.plain, &the.not_a_number, 1, 7);
#endif
}

/* What the general and the simple function share. */
static void leiden_cases(int objective, igraph_real_t resolution) {
#define LEIDEN(name, ...) \
  leiden(name, (leiden_call){.objective = objective, .resolution = resolution, __VA_ARGS__})
  LEIDEN("plain", .graph = &the.plain);
  LEIDEN("weights", .graph = &the.plain, .weights = &the.heavy);
  LEIDEN("negative weights", .graph = &the.plain, .weights = &the.signs);
  LEIDEN("directed", .graph = &the.directed);
  LEIDEN("no edges", .graph = &the.edgeless);
  LEIDEN("no vertices", .graph = &the.empty);
  LEIDEN("no figures", .graph = &the.plain, .lacks_figures = 1);
  LEIDEN("no membership", .graph = &the.plain, .lacks_membership = 1);
  LEIDEN("one iteration", .graph = &the.plain, .iterations = -1);
  LEIDEN("many iterations", .graph = &the.plain, .iterations = 1500);
  LEIDEN("no iteration", .graph = &the.plain, .iterations = -2, .lacks_figures = 1);
  LEIDEN("no iteration from a start", .graph = &the.plain, .iterations = -2, .lacks_figures = 1,
         .start = &the.wild);
  LEIDEN("until stable", .graph = &the.plain, .iterations = -3);
  LEIDEN("a wrong start", .graph = &the.plain, .start = &the.crossed);
  LEIDEN("a start with any numbers", .graph = &the.plain, .start = &the.wild);
  LEIDEN("a short start", .graph = &the.plain, .start = &the.too_short);
  LEIDEN("a missing start", .graph = &the.plain, .start = &the.crossed, .lacks_membership = 1);
  if (objective == 0) {
    LEIDEN("vertex weights", .graph = &the.plain, .vertex_weights = &the.sizes);
  }
#if IGRAPH_VERSION_MAJOR >= 1 /* 0.10 has no weights in, and checks no weights. */
  LEIDEN("few weights", .graph = &the.plain, .weights = &the.short_list);
  if (objective > 0) {
    LEIDEN("a weight that is no number", .graph = &the.plain, .weights = &the.not_a_number);
    return;
  }
  LEIDEN("weights out", .graph = &the.directed, .vertex_weights = &the.sizes);
  LEIDEN("weights in", .graph = &the.directed, .in_weights = &the.sizes);
  LEIDEN("weights in without directions", .graph = &the.plain, .in_weights = &the.sizes);
  LEIDEN("few vertex weights", .graph = &the.plain, .vertex_weights = &the.short_list);
  LEIDEN("few weights in", .graph = &the.directed, .in_weights = &the.short_list);
#endif
}

int main(int argc, char** argv) {
  (void)argv;
  make_inputs();
  if (argc > 1) {
    igraph_set_error_handler(igraph_error_handler_printignore);
    louvain("directed", &the.directed, NULL, 1, 0);
    return 0;
  }
  igraph_set_error_handler(igraph_error_handler_ignore);
  igraph_rng_seed(igraph_rng_default(), 1);
  louvain_cases();
  leiden_cases(0, 0.15);
  leiden("a negative resolution", (leiden_call){.graph = &the.plain, .resolution = -1});
  leiden("an infinite resolution", (leiden_call){.graph = &the.edgeless, .resolution = INFINITY});
#if IGRAPH_VERSION_MAJOR >= 1
  leiden_cases(1 + IGRAPH_LEIDEN_OBJECTIVE_MODULARITY, 0.8);
  leiden_cases(1 + IGRAPH_LEIDEN_OBJECTIVE_CPM, 0.15);
  leiden_cases(1 + IGRAPH_LEIDEN_OBJECTIVE_ER, 0.8);
  leiden("no such objective", (leiden_call){.graph = &the.plain, .objective = 4});
#endif
  return 0;
}
