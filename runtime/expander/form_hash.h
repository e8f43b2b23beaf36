// A hash of all of a form, without its positions. It is the same in every run.
#pragma once

#include "runtime/values/value.h"

namespace lode {

std::uint64_t hash_form(Value form);

} // namespace lode
