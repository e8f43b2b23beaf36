#include "runtime/threads/waiting.h"

#include "runtime/kernel/outside.h"
#include "runtime/numbers/number.h"

#include <algorithm>

namespace lode {

Deadline deadline_from(std::optional<Value> timeout, std::size_t position) {
  using Seconds = std::chrono::duration<double>;
  constexpr double century = 3.2e9;
  if (!timeout || timeout->is_false()) return std::nullopt;
  const double time = timeout->is_pair() ? expect<double>(car(*timeout), position) +
                                               expect<double>(cdr(*timeout), position) / 1e6
                                         : expect<double>(*timeout, position);
  const double left = time - Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
  return std::chrono::steady_clock::now() +
         std::chrono::ceil<Instant::duration>(Seconds(left > 0 ? std::min(left, century) : 0));
}

void park_for(SchemeThread* other, Deadline deadline) {
  own_thread()->awaited = other;
  park(deadline);
  own_thread()->awaited = nullptr;
  note_outside_change();
}

bool waits_for(const SchemeThread* waiter, const SchemeThread* other) {
  // Other threads may be in a circle of their own.
  for (std::size_t steps = living_threads().size(); waiter != nullptr && steps > 0; --steps) {
    if (waiter == other) return true;
    waiter = waiter->awaited;
  }
  return false;
}

} // namespace lode
