#include "engine/support/parallel.hpp"

#include <cstddef>

#include "engine/support/thread_pool.hpp"

namespace labelprop::detail {

team::team(int threads, std::size_t work) {
  if (threads < 0) {
    reject("The number of threads is ", threads, ". It must be positive, or 0 for all.");
  }
  if (threads != 1 && work >= parallel_work) {
    pool_ = make_thread_pool(threads);
  }
}

std::size_t team::size() const { return pool_ ? pool_->size : 1; }
std::size_t team::cores() const { return pool_ ? pool_->cores : 1; }

void team::for_ranges(std::size_t count, task_grain grain,
                      callback<std::size_t, std::size_t, std::size_t> body) const {
  in_steps(1, count, grain,
           [&](std::size_t /*step*/, std::size_t first, std::size_t last, std::size_t thread) {
             body(first, last, thread);
           },
           {});
}

void team::in_steps(std::size_t steps, std::size_t count, task_grain grain,
                    callback<std::size_t, std::size_t, std::size_t, std::size_t> body,
                    callback<std::size_t> finish) const {
  const job work{steps, count, grain, body, finish};
  if (pool_ && count > grain.items()) {
    pool_->run(work);
  } else {
    work.run_alone();
  }
}

}  // namespace labelprop::detail
