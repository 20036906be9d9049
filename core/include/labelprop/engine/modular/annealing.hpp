// How the vertices of a level move: with what noise, under what guard, and for how long.
#pragma once

#include <labelprop/engine/modular/evidence.hpp>

namespace labelprop::detail {

/// Whether the rounds may end while more than the tolerance moves.
enum class pace : std::uint8_t {
  thorough,
  rough,  ///< If few move after the first rounds, or once the moves have stalled.
  hasty,  ///< Sooner still, for clusters that are only the vertices of the next level.
};

struct annealing {
  double resolution = 1;
  /// For this many rounds scores may get noise. It lets borders move between near ties, as drawing
  /// does between exact ones.
  std::int64_t noisy_rounds = 0;
  /// Stop when less than this share of the vertices is moving.
  double tolerance = tuning::tolerance;
  detail::pace pace = pace::thorough;
  std::optional<detail::guard> guard = {};
  /// If not 0, the noise is Gumbel's, and the odds of a label grow as `exp(score / temperature)`.
  /// No calm rounds follow.
  double temperature = 0;
  const std::uint32_t* draws = nullptr;  ///< With a temperature, the `gumbel_quantiles`.
  /// A move must gain this many average votes for the root of the vertex's degree, by which chance
  /// makes its votes vary.
  double inertia = 0;
  /// If not 0, a vertex of a signed level cannot go off alone, but may take any label below this.
  std::size_t camps = 0;
  /// If known, those of the labels that the vertices start with.
  std::span<const lead> leads = {};

  [[nodiscard]] annealing from(std::span<const lead> known) const {
    annealing these = *this;
    these.leads = known;
    return these;
  }
};

/// The 256 quantiles of Gumbel's distribution lie within so many times its scale.
inline constexpr double gumbel_range = 8.1;

/// Those quantiles, less the lowest, in 2^-24 of that range.
[[gnu::noinline]] inline std::array<std::uint32_t, 256> gumbel_quantiles() {
  std::array<std::uint32_t, 256> all{};
  const auto quantile = [](double i) { return -std::log(-std::log((i + 0.5) / 256)); };
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    all[i] = static_cast<std::uint32_t>((quantile(i) - quantile(0)) / gumbel_range * 0x1p24);
  }
  return all;
}

}  // namespace labelprop::detail
