// Chooses between the plain visits and the kernels, which give the same results.
#pragma once

#include "engine/kernels/avx2_block.hpp"

namespace labelprop::detail {

/// A function that gives the decision of a vertex in this round, through a kernel if there is one.
template <update_rule Rule>
auto decider(const propagation<Rule>& state, typename propagation<Rule>::worker& self) {
  const auto plain = [&](vertex_id v) {
    return state.decide(v, state.current(), self, state.round);
  };
#ifdef LABELPROP_KERNELS
  if constexpr (kernel_rule<Rule>) {
    return [&state, plain, kernel = avx2::block_kernel<Rule>(state, self)](vertex_id v) {
      return kernel.takes({.base = v - (v % block_size)}) && !state.is_fixed(v) ? kernel.decide(v)
                                                                                : plain(v);
    };
  } else
#endif
  {
    return plain;
  }
}

/// A function that visits a block in this round, through a kernel if there is one.
template <update_rule Rule>
auto block_visitor(const propagation<Rule>& state, const lane_order& order,
                   typename propagation<Rule>::worker& self) {
  using state_type = typename Rule::state_type;
  const auto plain = [&](block_job job, block_job next, block_outcome<state_type>& outcome) {
    visit_block(state, job, next, order, self, outcome);
  };
#ifdef LABELPROP_KERNELS
  if constexpr (kernel_rule<Rule>) {
    return [plain, &order, kernel = avx2::block_kernel<Rule>(state, self)](
               block_job job, block_job next, block_outcome<state_type>& outcome) {
      if (kernel.takes(job) && kernel.takes(next)) {
        kernel.visit(job, next, order, outcome);
      } else {
        plain(job, next, outcome);
      }
    };
  } else
#endif
  {
    return plain;
  }
}

}  // namespace labelprop::detail
