// The equivalence predicates. Deep or circular data neither overflows the stack nor loops.
#pragma once

#include "runtime/values/value.h"

namespace lode {

bool is_eqv(Value a, Value b);
bool is_equal(Value a, Value b);

} // namespace lode
