/* A library that uses igraph, in a program that may not. It prints what its calls do. */
#include <igraph.h>
#ifdef igraph_labelprop /* It then calls our own function instead. */
#include <igraph_labelprop.h>
#endif

#include <stdio.h>
#include <string.h>

static void print_error(const char* reason, const char* file, int line, igraph_error_t error) {
  (void)file, (void)line;
  (void)printf("handler: %d %s\n", (int)error, reason);
  IGRAPH_FINALLY_FREE();
}

#if IGRAPH_VERSION_MAJOR >= 1
#define RULE , IGRAPH_LPA_FAST
static igraph_bool_t interrupt(void) { return true; }
#else
#define RULE
static igraph_error_t interrupt(void* data) { return (void)data, IGRAPH_INTERRUPTED; }
#endif

static igraph_error_t seeded_run(const igraph_t* graph, igraph_vector_int_t* membership,
                                 igraph_neimode_t mode) {
  igraph_rng_seed(igraph_rng_default(), 1);
#ifdef igraph_labelprop
  return igraph_community_labelprop(graph, membership, mode, NULL, NULL, NULL, NULL, NULL);
#else
  return igraph_community_label_propagation(graph, membership, mode, NULL, NULL, NULL RULE);
#endif
}

int use_igraph(void) {
  const char* running = NULL;
  igraph_t graph;
  igraph_vector_int_t first;
  igraph_vector_int_t second;

  igraph_version(&running, NULL, NULL, NULL);
  (void)printf("own igraph: %d\n", strcmp(running, IGRAPH_VERSION) == 0);
  igraph_set_error_handler(print_error);
  igraph_ring(&graph, 200, false, false, true);
  igraph_vector_int_init(&first, 0);
  igraph_vector_int_init(&second, 0);
  seeded_run(&graph, &first, IGRAPH_ALL);
  seeded_run(&graph, &second, IGRAPH_ALL);
  (void)printf("repeats: %d\n",
               igraph_vector_int_size(&first) == 200 && igraph_vector_int_all_e(&first, &second));
  seeded_run(&graph, &first, (igraph_neimode_t)0);
  igraph_set_interruption_handler(interrupt);
  (void)printf("interrupted: %d\n", seeded_run(&graph, &first, IGRAPH_ALL) == IGRAPH_INTERRUPTED);
  igraph_set_interruption_handler(NULL);
  igraph_vector_int_destroy(&second);
  igraph_vector_int_destroy(&first);
  igraph_destroy(&graph);
  return 0;
}

#ifdef AS_PROGRAM
int main(void) { return use_igraph(); }
#endif
