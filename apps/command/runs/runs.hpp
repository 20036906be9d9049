// What the command can be asked for. Each reads the input, finds its result and writes all files.
#pragma once

#include "arguments/arguments.hpp"

namespace labelprop::cli {

void run_communities(const arguments& given);
void run_sweep(const arguments& given);
void run_timeline(const arguments& given);

}  // namespace labelprop::cli
