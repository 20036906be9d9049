// A program for unusual compilers and flags. It ends with 0 if what is no finite number is refused.
#include <labelprop/core.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace {

/// Without exceptions, a refusal ends the program.
bool is_refused(std::invocable auto call) {
#ifdef __cpp_exceptions
  try {
    call();
  } catch (const std::invalid_argument&) {
    return true;
  }
#else
  call();
#endif
  return false;
}

struct one_loop {
  double weight;

  [[nodiscard]] static int vertex_count() { return 1; }
  void for_each_neighbor(std::uint32_t v, std::invocable<std::uint32_t, double> auto visit) const {
    visit(v, weight);
  }
};

bool is_refused_everywhere(double odd) {
  using namespace labelprop;
  const std::vector<weighted_edge> edges{{0, 1, odd}};
  const csr_graph plain(2, std::vector<plain_edge>{{0, 1}});
  return is_refused([&] { csr_graph(2, edges); }) &&
         is_refused([&] { csr_graph(one_loop{odd}); }) &&
         is_refused([&] { modularity(plain, std::vector{0, 0}, odd); }) &&
         is_refused([&] { find_labeling(plain, balanced{.resolution = odd}); }) &&
         is_refused([&] { find_labeling(plain, fast{}, {}, {.preference = {1, odd}}); });
}

}  // namespace

int main() {
  using labelprop::any_variant;
  // NaN and infinity, as they come from a file: the compiler cannot see them.
  const std::array<volatile std::uint64_t, 2> odd_bits{0x7ff8ULL << 48U, 0x7ff0ULL << 48U};
  bool right = true;
  for (const volatile std::uint64_t& bits : odd_bits) {
    right = right && is_refused_everywhere(std::bit_cast<double>(std::uint64_t{bits}));
  }
  for (const char* text : {"fast:tolerance=nan", "fast:tolerance=0x1p-1", "fast:tolerance= 0.5",
                           "fast:tolerance=0.5x", "fast:tolerance=", "fast:tolerance=1e"}) {
    right = right && is_refused([&] { any_variant::parse(text); });
  }
  return right && any_variant::parse("fast:tolerance=25e-2").text() == "fast:tolerance=0.25" ? 0
                                                                                             : 1;
}
