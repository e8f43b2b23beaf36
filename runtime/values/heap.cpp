#include "runtime/values/heap.h"

#include "runtime/values/error.h"
#include "runtime/values/heap_growth.h"
#include "runtime/values/heap_sharing.h"
#include "runtime/values/heap_threads.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <sys/resource.h>

#include <link.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <span>

// The bounds of this program or library, from the linker.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::visibility("hidden")]] const ElfW(Ehdr) __ehdr_start;
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::visibility("hidden")]] const std::byte _end;

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void* __libc_stack_end;

namespace lode::heap {
namespace {

const std::byte* own_start() { return reinterpret_cast<const std::byte*>(&__ehdr_start); }

// These outlast the exit handlers, which may collect.
struct Callbacks {
  std::array<void (*)(), 8> functions{};
  std::size_t count = 0;

  void add(void (*function)()) { functions.at(count++) = function; }
  void run() const {
    for (const auto function : std::span(functions).first(count)) function();
  }
};
constinit Callbacks breakers;
constinit Callbacks sweepers;

int pointers_kind = GC_I_NORMAL;
// Cells that the collector has handed over, on their way to a free list.
void* fresh_cells = nullptr;

// Of the collection that is under way.
enum class Stage : std::uint8_t { Idle, Marking, Marked };
Stage stage = Stage::Idle;

GC_on_collection_event_proc hosts_listener = nullptr;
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
  // An incremental collector also asks while Scheme is running, and then asks again.
  if (extra_roots == nullptr || stage != Stage::Marking) return;
  // The mark stack has no room for a range from each of very many threads.
  if (push_waiting_threads != nullptr) {
    push_waiting_threads([](RootRange range) {
      GC_push_all_eager(const_cast<Value*>(range.begin), const_cast<Value*>(range.end));
    });
  }
  const auto [begin, end] = extra_roots();
  GC_push_all(const_cast<Value*>(begin), const_cast<Value*>(end));
  // A deep stack is scanned by each collection, so it must make collections rarer.
  const auto root_bytes = static_cast<std::size_t>(end - begin) * sizeof(Value);
  GC_set_min_bytes_allocd(std::max(bytes_between_collections(), root_bytes));
}

void on_collection_event(GC_EventType event) {
  if (hosts_listener != nullptr) hosts_listener(event);
  switch (event) {
  case GC_EVENT_PRE_STOP_WORLD:
    hold_scheme();
    stage = Stage::Marking;
    collection_began = nanoseconds();
    free_lists = {}; // the links between pointer-free cells are not traced
    break;
  case GC_EVENT_MARK_END:
    stage = Stage::Marked;
    for (auto* cell = static_cast<FreeCell*>(fresh_cells); cell != nullptr; cell = cell->next)
      GC_set_mark_bit(cell);
    breakers.run();
    break;
  case GC_EVENT_POST_START_WORLD:
    if (stage != Stage::Marking) break;
    stage = Stage::Idle; // it was given up
    release_scheme();
    break;
  case GC_EVENT_RECLAIM_END:
    if (std::exchange(stage, Stage::Idle) != Stage::Marked) break;
    sweepers.run();
    collection_nanoseconds += nanoseconds() - collection_began;
    if (GC_should_invoke_finalizers() != 0) interrupt_scheme();
    release_scheme();
    break;
  default: break;
  }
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
  if (!has_run_out) watch_growth(reserve);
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
template <class Allocate> void* try_twice(Allocate allocate) {
  const Paused paused;
  if (stress_interval != 0 && ++slow_allocations % stress_interval == 0) GC_gcollect();
  if (reserve == nullptr) renew_reserve();
  const bool must_wait = is_collection_premature();
  if (must_wait) GC_disable();
  void* block = allocate();
  if (must_wait) GC_enable();
  if (block == nullptr) {
    GC_gcollect();
    block = allocate();
  }
  if (block != nullptr) {
    watch_growth(block);
  } else {
    make_room_to_fail();
  }
  return block;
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

void start_collector() {
  GC_set_all_interior_pointers(0); // or each object grows by a byte, and a pair doubles
  GC_set_finalize_on_demand(1);
  GC_set_dont_precollect(1);
  GC_set_free_space_divisor(2); // collect when as much has been allocated as was live
  // Else the collector reads /proc to find the main thread's stack.
  const GC_stack_base main_stack{__libc_stack_end};
  if (gettid() == getpid()) GC_set_stackbottom(nullptr, &main_stack);
  GC_INIT();
  GC_set_warn_proc(GC_ignore_warn_proc);
  respect_memory_limits();
}

void add_own_static_data_as_roots() {
  auto* base = const_cast<std::byte*>(own_start());
  const std::span segments(reinterpret_cast<const ElfW(Phdr)*>(base + __ehdr_start.e_phoff),
                           __ehdr_start.e_phnum);
  for (const ElfW(Phdr) & segment : segments)
    if (segment.p_type == PT_LOAD && (segment.p_flags & PF_W) != 0)
      GC_add_roots(base + segment.p_vaddr, base + segment.p_vaddr + segment.p_memsz);
}

void adapt_to_hosts_collector() {
  GC_set_java_finalization(1); // or what a dead object refers to is freed before its finalizer runs
  if (GC_get_no_dls() != 0) add_own_static_data_as_roots();
  if (GC_get_all_interior_pointers() == 0) return;
  // The usual kind of object then ends in padding that is not scanned, and a cell has none.
  pointers_kind = static_cast<int>(GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1));
  GC_generic_malloc(1, pointers_kind); // sets up the kind's lists, as taking many cells does not
}

} // namespace

void start() {
  const Paused paused;
  if (GC_is_init_called() == 0) {
    start_collector();
  } else {
    adapt_to_hosts_collector();
  }
  const NoCollection until_listening;
  for (const auto tag : {Value::pair_tag, Value::object_tag, Value::closure_tag})
    GC_register_displacement(tag);
  start_growing();
  hosts_listener = GC_get_on_collection_event();
  GC_set_on_collection_event(on_collection_event);
  push_thread_stacks = GC_get_push_other_roots();
  GC_set_push_other_roots(push_roots);
  if (const char* interval = std::getenv("LODE_GC_STRESS"))
    stress_interval = std::strtoul(interval, nullptr, 10);
}

std::byte* allocate_slowly(std::size_t bytes, Holds holds) {
  if (bytes > largest_cell) {
    void* block = try_twice(
        [=] { return holds == Holds::Pointers ? GC_malloc(bytes) : GC_malloc_atomic(bytes); });
    if (block == nullptr) out_of_memory(bytes);
    return static_cast<std::byte*>(block);
  }
  const std::size_t granules = std::max<std::size_t>(1, (bytes + granule - 1) / granule);
  FreeCell*& list = free_lists[static_cast<std::size_t>(holds)][granules];
  if (list == nullptr) {
    try_twice([=] {
      GC_generic_malloc_many(granules * granule,
                             holds == Holds::Pointers ? pointers_kind : GC_I_PTRFREE, &fresh_cells);
      return fresh_cells;
    });
    list = static_cast<FreeCell*>(std::exchange(fresh_cells, nullptr));
    if (list == nullptr) out_of_memory(bytes);
  }
  FreeCell* cell = list;
  list = std::exchange(cell->next, nullptr);
  return reinterpret_cast<std::byte*>(cell);
}

void release(const std::byte* block) {
  const Paused paused;
  GC_free(const_cast<std::byte*>(block));
}

void collect() {
  {
    const Paused paused;
    GC_gcollect();
  }
  run_finalizers();
}

std::size_t collection_count() { return GC_get_gc_no(); }

void disable_collection() {
  const Paused paused;
  GC_disable();
}

void enable_collection() {
  const Paused paused;
  GC_enable();
}

Statistics statistics() {
  return {GC_get_heap_size(),      GC_get_free_bytes(), GC_get_total_bytes(),
          GC_get_bytes_since_gc(), collection_count(),  collection_nanoseconds};
}

void set_extra_roots(RootRange (*roots)()) { extra_roots = roots; }

void add_breaker(void (*breaker)()) { breakers.add(breaker); }
void add_sweeper(void (*sweeper)()) { sweepers.add(sweeper); }

bool survived(const std::byte* block) {
  // A page that held only garbage has already been given back, and has no base.
  return GC_base(const_cast<std::byte*>(block)) != nullptr && GC_is_marked(block) != 0;
}

bool survived(Value value) {
  if (!value.is_pointer()) return true;
  const auto* block = reinterpret_cast<const std::byte*>(value.bits() & ~std::uint64_t{7});
  const bool is_static = block >= own_start() && block < &_end;
  return is_static || survived(block);
}

} // namespace lode::heap

std::uint32_t lode::checked_size(std::size_t count) {
  if (count > UINT32_MAX) out_of_memory(count);
  return static_cast<std::uint32_t>(count);
}
