// Where errors stop on their way to a host.
#pragma once

#include "runtime/values/value.h"

#include <optional>

namespace lode::api {

// Applies `procedure` to a list. If an error ends it, that is reported and the result is nothing.
// A request to exit ends the process through exit(), so that the host's own exit handlers run.
std::optional<Value> call_behind_barrier(Value procedure, Value arguments = Null);

} // namespace lode::api
