// What one thread sleeps on and another rings. A ring that comes first is not lost.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

namespace lode {

using Instant = std::chrono::steady_clock::time_point;
using Deadline = std::optional<Instant>;

inline bool has_passed(Deadline deadline) {
  return deadline && std::chrono::steady_clock::now() >= *deadline;
}

class WakeUp {
public:
  // Safe in a signal handler.
  void ring();
  // Returns whether it has rung. A signal may end the sleep early.
  bool sleep(Deadline deadline);

private:
  std::atomic<std::uint32_t> has_rung_ = 0;
};

} // namespace lode
