#include "runtime/values/heap.h"

#include "runtime/values/error.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <sys/resource.h>

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

// The bounds of this program or library, from the linker.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::visibility("hidden")]] const std::byte __ehdr_start, _end;

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void* __libc_stack_end;

namespace lode::heap {
namespace {

// A collection costs about the same however little it frees, so small heaps wait for this much.
constexpr std::size_t least_bytes_between_collections = std::size_t{4} << 20;

// Loading makes little but lasting data, which each collection would mark again in vain.
constexpr std::size_t patience_for_each_byte_of_code = 6;
constexpr std::size_t most_patience = std::size_t{64} << 20;
std::size_t loaded_code_bytes = 0;

std::size_t bytes_between_collections() {
  return std::clamp(loaded_code_bytes * patience_for_each_byte_of_code,
                    least_bytes_between_collections, most_patience);
}

std::vector<void (*)()> sweepers;
RootRange (*extra_roots)() = nullptr;
GC_push_other_roots_proc push_thread_stacks = nullptr;
std::uint64_t collection_began = 0;
std::uint64_t collection_nanoseconds = 0;

std::uint64_t nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<std::uint64_t>(now.tv_sec) * 1'000'000'000 +
         static_cast<std::uint64_t>(now.tv_nsec);
}

void push_roots() {
  if (push_thread_stacks != nullptr) push_thread_stacks();
  if (extra_roots == nullptr) return;
  const auto [begin, end] = extra_roots();
  GC_push_all(const_cast<Value*>(begin), const_cast<Value*>(end));
  // A deep stack is scanned by each collection, so it must make collections rarer.
  const auto root_bytes = static_cast<std::size_t>(end - begin) * sizeof(Value);
  GC_set_min_bytes_allocd(std::max(bytes_between_collections(), root_bytes));
}

void on_collection_event(GC_EventType event) {
  if (event == GC_EVENT_MARK_START) {
    collection_began = nanoseconds();
    free_lists = {}; // the links between pointer-free cells are not traced
  } else if (event == GC_EVENT_RECLAIM_END) {
    for (const auto sweeper : sweepers) sweeper();
    collection_nanoseconds += nanoseconds() - collection_began;
  }
}

// A page fault costs as much as thousands of allocations, so a heap that outgrows its first pages
// asks for huge ones. A short script stays small.
constexpr std::size_t first_heap_bytes = std::size_t{256} << 10;
constexpr std::size_t huge_page = std::size_t{2} << 20;
std::size_t known_heap_bytes = 0;
bool has_outgrown_first_pages = false;
const void* unaligned_start = nullptr; // is held and never touched

void prefer_huge_pages(const void* start, std::size_t bytes) {
  const auto first_page = reinterpret_cast<std::uintptr_t>(start) & ~std::uintptr_t{4095};
  madvise(reinterpret_cast<void*>(first_page), bytes, MADV_HUGEPAGE);
}

void outgrow_first_pages() {
  has_outgrown_first_pages = true;
  constexpr std::size_t bytes = least_bytes_between_collections + huge_page;
  // The collector does not say where it has grown, but a block of that size can lie nowhere else.
  void* whole = GC_expand_hp(bytes + 4096) != 0 ? GC_malloc_atomic_ignore_off_page(bytes) : nullptr;
  if (whole == nullptr) return;
  const std::size_t before_boundary = -reinterpret_cast<std::uintptr_t>(whole) % huge_page;
  prefer_huge_pages(static_cast<std::byte*>(whole) + before_boundary,
                    least_bytes_between_collections);
  GC_free(whole);
  if (before_boundary != 0) unaligned_start = GC_malloc_atomic_ignore_off_page(before_boundary);
  known_heap_bytes = GC_get_heap_size();
}

// The block for which the heap grew lies at the start of the new part.
std::byte* watching_growth(void* block) {
  const std::size_t heap_bytes = GC_get_heap_size();
  if (heap_bytes >= known_heap_bytes + huge_page)
    prefer_huge_pages(block, heap_bytes - known_heap_bytes);
  known_heap_bytes = heap_bytes;
  if (!has_outgrown_first_pages && GC_get_free_bytes() < first_heap_bytes / 8)
    outgrow_first_pages();
  return static_cast<std::byte*>(block);
}

// LODE_GC_STRESS=N collects at every Nth slow allocation, to expose values that are not rooted.
std::size_t stress_interval = 0;
std::size_t slow_allocations = 0;

// Raising and handling out-of-memory allocates, so a block is set aside and freed for that. It is
// never touched, and a program that does not reach a collection does without it.
constexpr std::size_t reserve_bytes = std::size_t{512} << 10;
void* reserve = nullptr;
bool has_run_out = false;
// Under a limit on the process: how far the heap may grow, and how much further to report failure.
std::size_t heap_limit = 0;
std::size_t overdraft = 0;

void renew_reserve() {
  if (collection_nanoseconds == 0 || (has_run_out && GC_get_free_bytes() < 4 * reserve_bytes))
    return;
  reserve = GC_malloc_atomic_ignore_off_page(reserve_bytes);
  has_run_out = reserve == nullptr;
}

void make_room_to_fail() {
  has_run_out = true;
  if (reserve != nullptr) {
    GC_free(std::exchange(reserve, nullptr));
  } else if (overdraft >= reserve_bytes) {
    overdraft -= reserve_bytes;
    heap_limit += reserve_bytes;
    GC_set_max_heap_size(heap_limit);
  }
}

// The collector does not try again soon after a failure, though a handler may have dropped much.
template <class Allocate> void* allocate_or_raise(std::size_t bytes, Allocate allocate) {
  if (reserve == nullptr) renew_reserve();
  if (void* block = allocate()) return block;
  GC_gcollect();
  if (void* block = allocate()) return block;
  make_room_to_fail();
  out_of_memory(bytes);
}

// The collector does not survive a failure to allocate its own tables, and the stacks need room
// too, so under a limit on the process the heap stops well short of it.
void respect_memory_limits() {
  constexpr rlim_t room_for_the_program = rlim_t{16} << 20;
  rlimit space{};
  rlimit data{};
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  const rlim_t limit = std::min(space.rlim_cur, data.rlim_cur);
  if (limit == RLIM_INFINITY) return;
  heap_limit = limit / 2 - std::min(limit / 4, room_for_the_program);
  overdraft = limit / 16;
  GC_set_max_heap_size(heap_limit);
}

} // namespace

void start() {
  if (GC_is_init_called() == 0) {
    GC_set_all_interior_pointers(0); // or each object grows by a byte, and a pair doubles
    GC_set_finalize_on_demand(1);
    GC_set_dont_precollect(1);
    GC_set_free_space_divisor(2); // collect when as much has been allocated as was live
    // Else the collector reads /proc to find the main thread's stack.
    const GC_stack_base main_stack{__libc_stack_end};
    if (gettid() == getpid()) GC_set_stackbottom(nullptr, &main_stack);
    GC_INIT();
    respect_memory_limits();
  }
  GC_set_warn_proc(GC_ignore_warn_proc);
  for (const auto tag : {Value::pair_tag, Value::object_tag, Value::closure_tag})
    GC_register_displacement(tag);
  GC_set_min_bytes_allocd(least_bytes_between_collections);
  GC_expand_hp(first_heap_bytes);
  known_heap_bytes = GC_get_heap_size();
  GC_set_on_collection_event(on_collection_event);
  push_thread_stacks = GC_get_push_other_roots();
  GC_set_push_other_roots(push_roots);
  if (const char* interval = std::getenv("LODE_GC_STRESS"))
    stress_interval = std::strtoul(interval, nullptr, 10);
}

std::byte* allocate_slowly(std::size_t bytes, Holds holds) {
  if (stress_interval != 0 && ++slow_allocations % stress_interval == 0) GC_gcollect();
  if (bytes > largest_cell) {
    return watching_growth(allocate_or_raise(bytes, [=] {
      return holds == Holds::Pointers ? GC_malloc(bytes) : GC_malloc_atomic(bytes);
    }));
  }
  const std::size_t granules = std::max<std::size_t>(1, (bytes + granule - 1) / granule);
  FreeCell*& list = free_lists[static_cast<std::size_t>(holds)][granules];
  if (list == nullptr) {
    list = reinterpret_cast<FreeCell*>(watching_growth(allocate_or_raise(bytes, [=] {
      void* cells = nullptr;
      GC_generic_malloc_many(granules * granule,
                             holds == Holds::Pointers ? GC_I_NORMAL : GC_I_PTRFREE, &cells);
      return cells;
    })));
  }
  FreeCell* cell = list;
  list = std::exchange(cell->next, nullptr);
  return reinterpret_cast<std::byte*>(cell);
}

void release(const std::byte* block) { GC_free(const_cast<std::byte*>(block)); }

void note_loaded_code(std::size_t bytes) {
  loaded_code_bytes += bytes;
  if (bytes_between_collections() > GC_get_min_bytes_allocd())
    GC_set_min_bytes_allocd(bytes_between_collections());
}

void collect() {
  GC_gcollect();
  run_finalizers();
}

NoCollection::NoCollection() { GC_disable(); }
NoCollection::~NoCollection() { GC_enable(); }

Statistics statistics() {
  return {GC_get_heap_size(),      GC_get_free_bytes(), GC_get_total_bytes(),
          GC_get_bytes_since_gc(), GC_get_gc_no(),      collection_nanoseconds};
}

void set_extra_roots(RootRange (*roots)()) { extra_roots = roots; }

void add_sweeper(void (*sweeper)()) { sweepers.push_back(sweeper); }

bool survived(const std::byte* block) {
  // A page that held only garbage has already been given back, and has no base.
  return GC_base(const_cast<std::byte*>(block)) != nullptr && GC_is_marked(block) != 0;
}

bool survived(Value value) {
  if (!value.is_pointer()) return true;
  const auto* block = reinterpret_cast<const std::byte*>(value.bits() & ~std::uint64_t{7});
  const bool is_static = block >= &__ehdr_start && block < &_end;
  return is_static || survived(block);
}

void add_finalizer(Object* object, void (*finalizer)(Object*)) {
  GC_register_finalizer_no_order(
      object,
      [](void* dead, void* function) {
        reinterpret_cast<void (*)(Object*)>(function)(static_cast<Object*>(dead));
      },
      reinterpret_cast<void*>(finalizer), nullptr, nullptr);
}

void run_finalizers() { GC_invoke_finalizers(); }

} // namespace lode::heap

std::uint32_t lode::checked_size(std::size_t count) {
  if (count > UINT32_MAX) out_of_memory(count);
  return static_cast<std::uint32_t>(count);
}
