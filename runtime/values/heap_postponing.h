// A process that was forked for a small job should not mark, and so copy, the heap that it
// inherits.
#pragma once

#include <cstddef>

namespace lode::heap {

// Collects no garbage until that many more bytes have been allocated, or memory runs out.
void postpone_collection(std::size_t bytes);

} // namespace lode::heap
