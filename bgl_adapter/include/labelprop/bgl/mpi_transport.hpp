#pragma once

#include <labelprop/distributed/ranks.hpp>

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/exception.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace labelprop {

/// On a communicator of its own, so that no message meets the caller's. Only the calling thread
/// uses MPI. The calls are MPI's own, since Boost's allocate, and a failure must be told without.
class mpi_transport final : public transport {
 public:
  explicit mpi_transport(const boost::mpi::communicator& world)
      : comm_(world, boost::mpi::comm_duplicate),
        requests_(2 * static_cast<std::size_t>(comm_.size())) {}

  [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(comm_.rank()); }
  [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(comm_.size()); }

  void exchange_headers(const std::vector<header>& out, std::vector<header>& in) override {
    constexpr int length = sizeof(header);
    expect_success(MPI_Alltoall(out.data(), length, MPI_BYTE, in.data(), length, MPI_BYTE, comm_));
  }

  void exchange_bytes(const std::vector<bytes>& out, const std::vector<bytes>& in) override {
    constexpr std::size_t most = std::size_t{1} << 30;  // MPI counts in an int.
    for (std::size_t done = 0, count = 1; count > 0; done += most) {
      const auto left = [&](std::size_t size) {
        return static_cast<int>(std::min(size - std::min(size, done), most));
      };
      count = 0;
      for (std::size_t r = 0; r < in.size(); ++r) {
        const auto other = static_cast<int>(r);
        if (const int length = left(in[r].size); length > 0) {
          expect_success(
              MPI_Irecv(in[r].data + done, length, MPI_BYTE, other, 0, comm_, &requests_[count++]));
        }
        if (const int length = left(out[r].size); length > 0) {
          expect_success(MPI_Isend(out[r].data + done, length, MPI_BYTE, other, 0, comm_,
                                   &requests_[count++]));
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
    return threads_per_rank(wanted, neighbors);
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

}  // namespace labelprop
