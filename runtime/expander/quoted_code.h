// A file's constants have no positions when it runs, which keeps compiled files small. Quoted code
// in a top-level form that names eval is the exception, so that an error in it has a place.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// For a datum that is quoted in the form being expanded.
bool may_be_evaluated(Value datum);

} // namespace lode
