// Lowered code follows a change to what it relied on. Its next call lowers it again. For the calls
// that are under way, each site that is affected is mended in place: a link is made anew, and a
// specialised instruction becomes a detour to code that makes the real call and comes back.
#pragma once

#include "runtime/compiler/code.h"
#include "runtime/modules/outdating.h"

namespace lode {

// Holds the code weakly.
void remember_lowered(Code* code);

// Has every procedure but lode's own lowered again at its next call.
void outdate_program();

} // namespace lode
