#include "runtime/compiler/arena.h"

#include <algorithm>

namespace lode::arena {

struct Chunk {
  Chunk* earlier;
  Chunk* spare; // a later one, for reuse
  std::size_t size;
};

namespace {

constexpr std::size_t usual_size = (std::size_t{16} << 10) - sizeof(Chunk);
constexpr std::size_t most_kept = 16;

// What a very large form needed is left to the collector.
bool is_worth_keeping(const Chunk* chunk) {
  if (chunk->size != usual_size) return false;
  for (std::size_t count = 0; count < most_kept; ++count, chunk = chunk->earlier)
    if (chunk == nullptr) return true;
  return false;
}

} // namespace

void start_chunk(std::size_t bytes) {
  Chunk*& spare = place.chunk != nullptr ? place.chunk->spare : thread.first_chunk;
  Chunk* chunk = spare;
  if (chunk == nullptr || chunk->size < bytes) {
    const std::size_t size = std::max(bytes, usual_size);
    chunk = new (lode::allocate(sizeof(Chunk) + size)) Chunk{place.chunk, nullptr, size};
    if (is_worth_keeping(chunk)) spare = chunk;
  }
  chunk->earlier = place.chunk;
  auto* start = reinterpret_cast<std::byte*>(chunk + 1);
  place = {chunk, start, start + chunk->size};
}

} // namespace lode::arena
