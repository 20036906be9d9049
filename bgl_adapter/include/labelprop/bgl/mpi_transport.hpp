#pragma once

#include <labelprop/engine/distributed/ranks.hpp>
#include <labelprop/engine/support/cores.hpp>

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/exception.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <thread>
#include <vector>

namespace labelprop::detail {

/// On a communicator of its own, so that no message meets the caller's. Only the calling thread
/// uses MPI. The calls are MPI's own, since Boost's allocate, and a failure must be told without.
class mpi_transport final : public transport {
 public:
  explicit mpi_transport(const boost::mpi::communicator& world)
      : comm_(world, boost::mpi::comm_duplicate),
        requests_(2 * static_cast<std::size_t>(comm_.size())) {}

  [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(comm_.rank()); }
  [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(comm_.size()); }

  void trade_headers(std::span<const header> out, std::span<header> in) override {
    constexpr int bytes = sizeof(header);
    expect_success(MPI_Alltoall(out.data(), bytes, MPI_BYTE, in.data(), bytes, MPI_BYTE, comm_));
  }

  void trade_bytes(std::span<const std::span<const std::byte>> out,
                   std::span<const std::span<std::byte>> in) override {
    constexpr std::size_t most = std::size_t{1} << 30;  // MPI counts in an int.
    for (std::size_t done = 0, count = 1; count > 0; done += most) {
      const auto left = [&](std::size_t size) {
        return static_cast<int>(std::min(size - std::min(size, done), most));
      };
      count = 0;
      for (std::size_t r = 0; r < in.size(); ++r) {
        const auto other = static_cast<int>(r);
        if (const int bytes = left(in[r].size()); bytes > 0) {
          expect_success(
              MPI_Irecv(&in[r][done], bytes, MPI_BYTE, other, 0, comm_, &requests_[count++]));
        }
        if (const int bytes = left(out[r].size()); bytes > 0) {
          expect_success(
              MPI_Isend(&out[r][done], bytes, MPI_BYTE, other, 0, comm_, &requests_[count++]));
        }
      }
      expect_success(MPI_Waitall(static_cast<int>(count), requests_.data(), MPI_STATUSES_IGNORE));
    }
  }

  /// `wanted`, unless that is 0. Then the ranks of a machine share its cores. It is 1 if MPI was
  /// not told that the program has threads. Collective.
  [[nodiscard]] int threads_for(int wanted) const {
    MPI_Comm machine = MPI_COMM_NULL;
    expect_success(MPI_Comm_split_type(comm_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine));
    const int neighbors = boost::mpi::communicator(machine, boost::mpi::comm_take_ownership).size();
    int granted = MPI_THREAD_SINGLE;
    expect_success(MPI_Query_thread(&granted));
    if (granted < MPI_THREAD_FUNNELED) {
      return wanted < 0 ? wanted : 1;  // A negative number is still an error.
    }
    if (wanted != 0 || threads_in_environment() > 0) {
      return wanted;
    }
    const int cores =
        std::min(static_cast<int>(std::thread::hardware_concurrency()), quota_cores());
    return std::clamp(cores / neighbors, 1, granted_threads(0));
  }

 private:
  static void expect_success(int status) {
    if (status != MPI_SUCCESS) {
      throw boost::mpi::exception("labelprop", status);
    }
  }

  boost::mpi::communicator comm_;
  std::vector<MPI_Request> requests_;
};

}  // namespace labelprop::detail
