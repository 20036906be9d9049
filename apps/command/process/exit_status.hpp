// How a command ends.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace labelprop::cli {

/// 0, or 2 if `work` throws a usage_error, or else 1. If it `speaks`, it prints the cause.
int exit_status_of(std::string_view command, bool speaks, const std::function<void()>& work);

/// That of --help or --version.
void print_answer(const std::string& answer);

}  // namespace labelprop::cli
