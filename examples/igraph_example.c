/* Zachary's karate club, in igraph. On an error, igraph's default handler reports and aborts. */
#include <igraph.h>
#include <igraph_labelprop.h>

#include <stdio.h>

int main(void) {
  igraph_t graph;
  igraph_vector_int_t membership;
  igraph_labelprop_options_t options;
  igraph_labelprop_info_t info;
  igraph_real_t modularity = 0;

  igraph_famous(&graph, "zachary");
  igraph_vector_int_init(&membership, 0);

  igraph_labelprop_options_init(&options);
  igraph_labelprop_info_init(&info);
  options.has_seed = true;
  options.seed = 7;
  igraph_community_labelprop(&graph, &membership, IGRAPH_ALL, NULL, NULL, NULL, &options, &info);

  igraph_modularity(&graph, &membership, NULL, 1, false, &modularity);
  printf("%" IGRAPH_PRId " communities, modularity %g\n", info.community_count, modularity);
  igraph_vector_int_print(&membership);

  igraph_vector_int_destroy(&membership);
  igraph_destroy(&graph);
  return 0;
}
