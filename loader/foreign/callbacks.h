// What procedure->pointer asks of the C API, which owns the border between C and lode.
#pragma once

#include "loader/native/c_frame.h"

namespace lode {

// Runs `action` for C code, on whichever thread that is. If `action` fails, this jumps out of the C
// code that lode called. If there is none, it reports the error and returns.
void enter_from_c(const Callback& action);

} // namespace lode
