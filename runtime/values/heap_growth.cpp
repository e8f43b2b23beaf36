#include "runtime/values/heap_growth.h"

#include "runtime/values/heap.h"

#include <gc/gc.h>
#include <sys/mman.h>

#include <algorithm>
#include <span>

namespace lode::heap {
namespace {

// A collection costs about the same however little it frees, so small heaps wait for this much.
constexpr std::size_t least_bytes_between_collections = std::size_t{4} << 20;

// Loading makes little but lasting data, which each collection would mark again in vain.
constexpr std::size_t patience_for_each_byte_of_code = 8;
constexpr std::size_t most_patience = std::size_t{64} << 20;
constexpr std::size_t most_patience_for_a_load = std::size_t{128} << 20;
std::size_t loaded_code_bytes = 0;

// What has been loaded since the last collection.
std::size_t& fresh_code_bytes() {
  static std::size_t bytes = 0;
  static GC_word collections = 0;
  const GC_word now = GC_get_gc_no();
  if (std::exchange(collections, now) != now) bytes = 0;
  return bytes;
}

// A page fault costs as much as thousands of allocations, so a heap that outgrows its first pages
// asks for huge ones. A short script stays small.
constexpr std::size_t first_heap_bytes = std::size_t{256} << 10;
constexpr std::size_t huge_page = std::size_t{2} << 20;
std::size_t starting_heap_bytes = 0; // more, if a host has started the collector
std::size_t known_heap_bytes = 0;

// Two for each time that the heap has been extended. They are held and never touched.
std::array<const void* volatile, 32> unaligned_ends{};
std::size_t extensions = 0;

void prefer_huge_pages(const void* start, std::size_t bytes) {
  const auto first_page = reinterpret_cast<std::uintptr_t>(start) & ~std::uintptr_t{4095};
  madvise(reinterpret_cast<void*>(first_page), bytes, MADV_HUGEPAGE);
}

// `usable` is a number of huge pages.
void extend(std::size_t usable) {
  const std::span ends = std::span(unaligned_ends).subspan(2 * extensions++, 2);
  const NoCollection for_what_is_only_set_aside;
  const std::size_t bytes = usable + huge_page;
  // The collector does not say where it has grown, but a block of that size can lie nowhere else.
  void* whole = GC_expand_hp(bytes + 4096) != 0 ? GC_malloc_atomic_ignore_off_page(bytes) : nullptr;
  if (whole == nullptr) return;
  const std::size_t before_boundary = -reinterpret_cast<std::uintptr_t>(whole) % huge_page;
  prefer_huge_pages(static_cast<std::byte*>(whole) + before_boundary, usable);
  GC_free(whole);
  // What lies outside the huge pages is taken out of use. The collector fills a hole from its
  // start.
  if (before_boundary != 0) ends[0] = GC_malloc_atomic_ignore_off_page(before_boundary);
  void* middle = GC_malloc_atomic_ignore_off_page(usable);
  ends[1] = GC_malloc_atomic_ignore_off_page(huge_page - before_boundary);
  GC_free(middle);
  known_heap_bytes = GC_get_heap_size();
}

// Zero unless the program has enough code to put a collection off.
std::size_t patience_left() {
  if (loaded_code_bytes * patience_for_each_byte_of_code <= least_bytes_between_collections)
    return 0;
  const std::size_t asked = GC_get_bytes_since_gc();
  const std::size_t allocated = asked - std::min(asked, GC_get_expl_freed_bytes_since_gc());
  return std::max(bytes_between_collections(), allocated) - allocated;
}

void extend_if_due() {
  const std::size_t free_bytes = GC_get_free_bytes();
  if (extensions == 0) {
    if (free_bytes < first_heap_bytes / 8 || known_heap_bytes > starting_heap_bytes)
      extend(least_bytes_between_collections + huge_page);
  } else if (free_bytes < huge_page / 2 && 2 * extensions < unaligned_ends.size() &&
             patience_left() > huge_page / 2) {
    extend((patience_left() / huge_page + 2) * huge_page);
  }
}

} // namespace

bool is_collection_premature() { return extensions == 0 || patience_left() != 0; }

void start_growing() {
  GC_set_min_bytes_allocd(least_bytes_between_collections);
  GC_expand_hp(first_heap_bytes);
  starting_heap_bytes = known_heap_bytes = GC_get_heap_size();
}

std::size_t bytes_between_collections() {
  return std::max(
      {least_bytes_between_collections,
       std::min(loaded_code_bytes * patience_for_each_byte_of_code, most_patience),
       std::min(fresh_code_bytes() * patience_for_each_byte_of_code, most_patience_for_a_load)});
}

// The block for which the heap grew lies at the start of the new part.
void watch_growth(const void* block) {
  const std::size_t heap_bytes = GC_get_heap_size();
  if (heap_bytes >= known_heap_bytes + huge_page)
    prefer_huge_pages(block, heap_bytes - known_heap_bytes);
  known_heap_bytes = heap_bytes;
  extend_if_due();
}

void note_loaded_code(std::size_t bytes) {
  loaded_code_bytes += bytes;
  fresh_code_bytes() += bytes;
}

} // namespace lode::heap
