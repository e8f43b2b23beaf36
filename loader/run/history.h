// What each loaded module was made from, so that the REPL can reload those that have changed.
#pragma once

#include "loader/cache/assumptions.h"

namespace lode {

void remember_load(Module* module, const Dependencies* dependencies);

} // namespace lode
