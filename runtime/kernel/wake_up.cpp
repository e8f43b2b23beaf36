// On a futex, since no condition variable may be used in a signal handler.
#include "runtime/kernel/wake_up.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <ctime>

namespace lode {

void WakeUp::ring() {
  if (has_rung_.exchange(1) == 0) syscall(SYS_futex, &has_rung_, FUTEX_WAKE_PRIVATE, 1);
}

bool WakeUp::sleep(Deadline deadline) {
  if (has_rung_.exchange(0) != 0) return true;
  const auto time = std::chrono::nanoseconds(deadline.value_or(Instant()).time_since_epoch());
  const timespec limit{time.count() / std::nano::den, time.count() % std::nano::den};
  syscall(SYS_futex, &has_rung_, FUTEX_WAIT_BITSET_PRIVATE, 0, deadline ? &limit : nullptr, nullptr,
          FUTEX_BITSET_MATCH_ANY);
  return has_rung_.exchange(0) != 0;
}

} // namespace lode
