/* A program that knows igraph alone. It prints the communities of the karate club or, given a
 * number, of a ring of that size. Then it also prints the number of its threads after each round.
 */
#include <igraph.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static igraph_error_t print_threads(const char* message, igraph_real_t percent, void* data) {
  char line[256];
  FILE* const status = fopen("/proc/self/status", "r");
  (void)message, (void)percent, (void)data;
  if (status == NULL) {
    return IGRAPH_EFILE;
  }
  while (fgets(line, sizeof line, status) != NULL) {
    if (strncmp(line, "Threads:", 8) == 0) {
      (void)fputs(line, stderr);
    }
  }
  (void)fclose(status);
  return IGRAPH_SUCCESS;
}

int main(int argc, char** argv) {
  igraph_t graph;
  igraph_vector_int_t membership;
  igraph_error_t error = IGRAPH_SUCCESS;

  igraph_set_error_handler(igraph_error_handler_printignore);
  if (argc < 2) {
    igraph_famous(&graph, "zachary");
  } else {
    igraph_set_progress_handler(print_threads);
    igraph_ring(&graph, strtol(argv[1], NULL, 10), false, false, true);
  }
  igraph_vector_int_init(&membership, 0);
  igraph_rng_seed(igraph_rng_default(), 1);
#if IGRAPH_VERSION_MAJOR >= 1
  error = igraph_community_label_propagation(&graph, &membership, IGRAPH_ALL, NULL, NULL, NULL,
                                             IGRAPH_LPA_DOMINANCE);
#else
  error = igraph_community_label_propagation(&graph, &membership, IGRAPH_ALL, NULL, NULL, NULL);
#endif
  igraph_vector_int_print(&membership);
  igraph_vector_int_destroy(&membership);
  igraph_destroy(&graph);
  return error == IGRAPH_SUCCESS ? 0 : 1;
}
