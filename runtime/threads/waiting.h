// What the waits for a thread, a mutex and a condition variable share.
#pragma once

#include "runtime/kernel/scheme_thread.h"
#include "runtime/primitives/primitive.h"

namespace lode {

// From a timeout as programs give it: #f, seconds since the epoch, or (seconds . microseconds).
Deadline deadline_from(std::optional<Value> timeout, std::size_t position);

// Parks until woken. Meanwhile others can see that this thread waits for `other`, which may be
// null.
void park_for(SchemeThread* other, Deadline deadline);

// Whether `waiter` cannot go on before `other` does.
bool waits_for(const SchemeThread* waiter, const SchemeThread* other);

} // namespace lode
