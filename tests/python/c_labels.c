/* c_labels VARIANT SEED [WEIGHT...] prints the C library's communities, for an edge list on
 * standard input. */
#include <igraph_labelprop.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
  igraph_t graph;
  igraph_vector_int_t membership;
  igraph_vector_t weights;
  igraph_labelprop_options_t options;
  if (argc < 3) {
    return 2;
  }
  igraph_read_graph_edgelist(&graph, stdin, 0, false);
  igraph_vector_int_init(&membership, 0);
  igraph_labelprop_options_init(&options);
  options.variant = argv[1];
  options.has_seed = true;
  options.seed = strtoull(argv[2], NULL, 10);
  igraph_vector_init(&weights, 0);
  for (int i = 3; i < argc; ++i) {
    igraph_vector_push_back(&weights, strtod(argv[i], NULL));
  }
  igraph_community_labelprop(&graph, &membership, IGRAPH_ALL, argc > 3 ? &weights : NULL, NULL,
                             NULL, &options, NULL);
  igraph_vector_int_print(&membership);
  igraph_vector_int_destroy(&membership);
  igraph_vector_destroy(&weights);
  igraph_destroy(&graph);
  return 0;
}
