/* Preloaded, it makes igraph pass for a release of another series. */
#include <igraph.h>

void igraph_version(const char** version_string, int* major, int* minor, int* subminor) {
  *version_string = "0.9.10";
  *major = 0;
  *minor = 9;
  if (subminor != NULL) {
    *subminor = 10;
  }
}
