// Checks, reads and prints the parameters of any variant.
#pragma once

#include <labelprop/variants/any_variant.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace labelprop::detail {

/// Throws std::invalid_argument if a parameter is outside its range.
void check_parameters(const any_variant& variant);

/// Throws std::invalid_argument for a parameter that is unknown, outside its range or given twice.
any_variant with_parameters(const any_variant& variant, std::span<const parameter_text> given);

/// All parameters of the variant, with their values.
std::vector<parameter_text> parameter_texts(const any_variant& variant);
std::vector<std::string_view> parameter_names(const any_variant& variant);

/// The resolution, if the variant forms its communities by contraction.
std::optional<double> resolution_of(const any_variant& variant);

/// These throw for a run that can find no consensus, or keep no limits. `where` names it.
void refuse_runs(std::size_t runs, const char* where);
void refuse_limits_and_runs(const any_variant& variant, const char* where);

}  // namespace labelprop::detail
