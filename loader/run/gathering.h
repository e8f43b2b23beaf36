// Compiling a tree has to load the modules that it imports. Those loads are kept, so that their
// files need not be expanded a second time.
#pragma once

#include "loader/run/load.h"

namespace lode {

// If its file is one that was asked for, the load is kept, and takes nothing from compiled files.
void offer_for_gathering(Load* load);

} // namespace lode
