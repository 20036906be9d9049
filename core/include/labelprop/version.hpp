// The release. The build, Conan and the Python package read it from here.
#pragma once

#include <string_view>

#define LABELPROP_VERSION "0.3.0"
#define LABELPROP_VERSION_MAJOR 0
#define LABELPROP_VERSION_MINOR 3
#define LABELPROP_VERSION_PATCH 0

namespace labelprop {

inline constexpr std::string_view version = LABELPROP_VERSION;

}  // namespace labelprop
