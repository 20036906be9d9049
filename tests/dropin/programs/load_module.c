/* A program without igraph, which loads modules for itself alone, as Python does, and runs each. */
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  int status = 0;
  for (int i = 1; i < argc; ++i) {
    void* const module = dlopen(argv[i], RTLD_NOW | RTLD_LOCAL);
    void* const symbol = module == NULL ? NULL : dlsym(module, "use_igraph");
    int (*use_igraph)(void) = NULL;
    if (symbol == NULL) {
      (void)fprintf(stderr, "Cannot load %s.\n", argv[i]);
      return 2;
    }
    memcpy((void*)&use_igraph, (const void*)&symbol, sizeof symbol);
    status |= use_igraph();
  }
  return status;
}
