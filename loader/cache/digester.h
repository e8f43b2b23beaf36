// The walk over a value that makes its summary; see digest.h.
#pragma once

#include "loader/cache/digest.h"

namespace lode {

// The summary has only its value so far.
void fill_in(Summary& summary);

} // namespace lode
