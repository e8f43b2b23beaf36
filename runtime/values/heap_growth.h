// When the heap grows instead of being collected, and in what pages. Only heap.cpp uses this.
#pragma once

#include <cstddef>

namespace lode::heap {

void start_growing();
// The least that is allocated from one collection to the next.
std::size_t bytes_between_collections();
// The collector looks at that only after a collection, which is too late for a load.
bool is_collection_premature();
// To be called with each block that comes from the collector itself.
void watch_growth(const void* block);

} // namespace lode::heap
