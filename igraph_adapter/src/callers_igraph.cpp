#include "callers_igraph.hpp"

#include <dlfcn.h>
#include <igraph.h>
#include <link.h>

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstddef>
#include <cstdio>
#include <string_view>

#include "call.hpp"

namespace labelprop::igraph_adapter {
namespace {

constexpr std::array<const char*, 21> function_names{"igraph_version",
                                                     "igraph_allow_interruption",
                                                     "igraph_ecount",
                                                     "igraph_vcount",
                                                     "igraph_is_directed",
                                                     "igraph_error",
                                                     "igraph_warning",
                                                     "igraph_progress",
                                                     "igraph_rng_default",
                                                     "igraph_rng_get_integer",
                                                     "igraph_rng_seed",
                                                     "igraph_vector_size",
                                                     "igraph_vector_resize",
                                                     "igraph_vector_bool_size",
                                                     "igraph_vector_int_size",
                                                     "igraph_vector_int_reserve",
                                                     "igraph_vector_int_resize",
                                                     "igraph_vector_reserve",
                                                     "igraph_matrix_int_resize",
                                                     "IGRAPH_FINALLY_REAL",
                                                     "IGRAPH_FINALLY_CLEAN"};

thread_local std::array<void*, function_names.size()> functions{};

// A handler may keep a message until the next one, as igraph's own buffers let it.
thread_local std::array<char, 512> error_message{};
thread_local std::array<char, 512> warning_message{};

consteval std::size_t place_of(std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(function_names, name) - function_names.begin());
}

template <std::size_t Place, class Function>
  requires(Place < function_names.size())
Function* function_at() {
  return reinterpret_cast<Function*>(functions[Place]);
}

/// The symbol in a loaded library or those that it needs, or null.
void* symbol_in(const char* library, const char* name) {
  void* const handle = library == nullptr ? nullptr : ::dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  if (handle == nullptr) {
    return nullptr;
  }
  void* const found = ::dlsym(handle, name);
  ::dlclose(handle);
  return found;
}

/// The file of the one loaded igraph, or null if there are none or several.
const char* only_igraph() {
  struct census {
    const char* file = nullptr;
    int count = 0;
  } found;
  ::dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* data) {
        const std::string_view path = object->dlpi_name;
        const std::string_view file = path.substr(path.rfind('/') + 1);
        if (file.starts_with("libigraph.") || file.starts_with("libigraph-")) {
          census& so_far = *static_cast<census*>(data);
          so_far = {object->dlpi_name, so_far.count + 1};
        }
        return 0;
      },
      &found);
  return found.count == 1 ? found.file : nullptr;
}

/// As the dynamic linker does for the caller: first what the whole program sees, and then what the
/// caller's library has loaded for itself, as a Python module does. A tail call or a foreign
/// function interface hides the caller.
void* symbol_for(const void* caller, const char* name) {
  if (void* const found = ::dlsym(RTLD_DEFAULT, name)) {
    return found;
  }
  Dl_info where{};
  void* const found = ::dladdr(caller, &where) != 0 ? symbol_in(where.dli_fname, name) : nullptr;
  return found != nullptr ? found : symbol_in(only_igraph(), name);
}

}  // namespace

bool use_igraph_of(const void* caller) {
  // Looking them all up takes as long as a small graph, so the first stands for the rest.
  if (functions[0] != nullptr && functions[0] == symbol_for(caller, function_names[0])) {
    return true;
  }
  for (std::size_t i = 0; i < functions.size(); ++i) {
    functions[i] = symbol_for(caller, function_names[i]);
    if (functions[i] == nullptr) {
      functions[0] = nullptr;
      (void)std::fprintf(stderr,
                         "labelprop: The shared drop-in cannot find its caller's %s. For a static "
                         "igraph, build labelprop against that, and link the static drop-in.\n",
                         function_names[i]);
      return false;
    }
  }
  return true;
}

}  // namespace labelprop::igraph_adapter

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, cert-dcl50-cpp)
#define LABELPROP_CALLERS_AS(name, type) \
  labelprop::igraph_adapter::function_at<labelprop::igraph_adapter::place_of(#name), type>()
#define LABELPROP_CALLERS(name) LABELPROP_CALLERS_AS(name, decltype(name))

igraph_integer_t igraph_ecount(const igraph_t* graph) {
  return LABELPROP_CALLERS(igraph_ecount)(graph);
}

igraph_integer_t igraph_vcount(const igraph_t* graph) {
  return LABELPROP_CALLERS(igraph_vcount)(graph);
}

igraph_bool_t igraph_is_directed(const igraph_t* graph) {
  return LABELPROP_CALLERS(igraph_is_directed)(graph);
}

igraph_error_t igraph_error(const char* reason, const char* file, int line, igraph_error_t error) {
  return LABELPROP_CALLERS(igraph_error)(reason, file, line, error);
}

void igraph_warning(const char* reason, const char* file, int line) {
  LABELPROP_CALLERS(igraph_warning)(reason, file, line);
}

igraph_error_t igraph_progress(const char* message, igraph_real_t percent, void* data) {
  return LABELPROP_CALLERS(igraph_progress)(message, percent, data);
}

igraph_rng_t* igraph_rng_default() { return LABELPROP_CALLERS(igraph_rng_default)(); }

igraph_integer_t igraph_rng_get_integer(igraph_rng_t* rng, igraph_integer_t l, igraph_integer_t h) {
  return LABELPROP_CALLERS(igraph_rng_get_integer)(rng, l, h);
}

igraph_error_t igraph_rng_seed(igraph_rng_t* rng, igraph_uint_t seed) {
  return LABELPROP_CALLERS(igraph_rng_seed)(rng, seed);
}

igraph_integer_t igraph_vector_size(const igraph_vector_t* v) {
  return LABELPROP_CALLERS(igraph_vector_size)(v);
}

igraph_error_t igraph_vector_resize(igraph_vector_t* v, igraph_integer_t size) {
  return LABELPROP_CALLERS(igraph_vector_resize)(v, size);
}

igraph_integer_t igraph_vector_bool_size(const igraph_vector_bool_t* v) {
  return LABELPROP_CALLERS(igraph_vector_bool_size)(v);
}

igraph_integer_t igraph_vector_int_size(const igraph_vector_int_t* v) {
  return LABELPROP_CALLERS(igraph_vector_int_size)(v);
}

igraph_error_t igraph_vector_int_reserve(igraph_vector_int_t* v, igraph_integer_t size) {
  return LABELPROP_CALLERS(igraph_vector_int_reserve)(v, size);
}

igraph_error_t igraph_vector_int_resize(igraph_vector_int_t* v, igraph_integer_t size) {
  return LABELPROP_CALLERS(igraph_vector_int_resize)(v, size);
}

igraph_error_t igraph_vector_reserve(igraph_vector_t* v, igraph_integer_t size) {
  return LABELPROP_CALLERS(igraph_vector_reserve)(v, size);
}

igraph_error_t igraph_matrix_int_resize(igraph_matrix_int_t* m, igraph_integer_t rows,
                                        igraph_integer_t columns) {
  return LABELPROP_CALLERS(igraph_matrix_int_resize)(m, rows, columns);
}

void IGRAPH_FINALLY_REAL(void (*destroy)(void*), void* object) {
  LABELPROP_CALLERS(IGRAPH_FINALLY_REAL)(destroy, object);
}

void IGRAPH_FINALLY_CLEAN(int count) { LABELPROP_CALLERS(IGRAPH_FINALLY_CLEAN)(count); }

void igraph_version(const char** text, int* major, int* minor, int* patch) {
  LABELPROP_CALLERS(igraph_version)(text, major, minor, patch);
}

igraph_error_t igraph_errorf(const char* reason, const char* file, int line, igraph_error_t error,
                             ...) {
  auto& message = labelprop::igraph_adapter::error_message;
  std::va_list values;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wvarargs"  // igraph puts an enum before the dots.
  va_start(values, error);
#pragma GCC diagnostic pop
  (void)std::vsnprintf(message.data(), message.size(), reason, values);
  va_end(values);
  return igraph_error(message.data(), file, line, error);
}

void igraph_warningf(const char* reason, const char* file, int line, ...) {
  auto& message = labelprop::igraph_adapter::warning_message;
  std::va_list values;
  va_start(values, line);
  (void)std::vsnprintf(message.data(), message.size(), reason, values);
  va_end(values);
  igraph_warning(message.data(), file, line);
}

namespace {

/// The one function here whose type differs between the series.
bool callers_interruption() {
  return labelprop::igraph_adapter::running_major() > 0
             ? LABELPROP_CALLERS_AS(igraph_allow_interruption, igraph_bool_t())()
             : LABELPROP_CALLERS_AS(igraph_allow_interruption, igraph_error_t(void*))(nullptr) !=
                   IGRAPH_SUCCESS;
}

}  // namespace

#if IGRAPH_VERSION_MAJOR >= 1
igraph_bool_t igraph_allow_interruption() { return callers_interruption(); }
#else
igraph_error_t igraph_allow_interruption(void* /*data*/) {
  return callers_interruption() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}
#endif
// NOLINTEND(readability-inconsistent-declaration-parameter-name, cert-dcl50-cpp)
