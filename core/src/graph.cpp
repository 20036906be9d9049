// labelprop::compiled: building graphs, and what measures communities without a run.
#include <labelprop/detail/hide_macros.hpp>

#include <labelprop/core.hpp>
#include <labelprop/threads.hpp>

#include <labelprop/engine/entries/compare.hpp>
#include <labelprop/engine/entries/graph.hpp>
#include <labelprop/engine/entries/measures.hpp>
#include <labelprop/engine/entries/threads.hpp>
#include <labelprop/engine/entries/variant_text.hpp>

#include <labelprop/detail/restore_macros.hpp>
