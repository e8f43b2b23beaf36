// The collector may call a finalizer on any thread of a host, and inside any allocation if the host
// has it so. What it calls therefore only queues the work, for run_finalizers().
#include "runtime/values/heap_finalizers.h"

#include "runtime/values/heap_sharing.h"
#include "runtime/values/thread.h"

#include <gc/gc.h>

#include <atomic>

namespace lode::heap {
namespace {

struct Finalization {
  void (*plain)(Object*) = nullptr; // or else:
  FinalizerWithData with_data = nullptr;
  Value data = False;
  bool rescues = false;

  Value object = False;            // only once it is dead, since this would keep it alive
  std::uint8_t tag = 0;            // of the object as a Value
  Finalization* earlier = nullptr; // for the same object
  Finalization* next = nullptr;    // in the queue
};

// Any thread may add to it, and only the one that runs Scheme takes from it.
std::atomic<Finalization*> due = nullptr;

void (*after_collections)() = nullptr;
std::atomic<bool> has_collected = false;

void add_due(void* dead, void* finalization) {
  auto* work = static_cast<Finalization*>(finalization);
  work->object = Value::from_bits(reinterpret_cast<std::uint64_t>(dead) + work->tag);
  work->next = due.load();
  while (!due.compare_exchange_weak(work->next, work)) {
  }
  interrupt_scheme();
}

Finalization* take_due() {
  Finalization* work = due.load();
  while (work != nullptr && !due.compare_exchange_weak(work, work->next)) {
  }
  return work;
}

// The collector keeps one finalizer for an object, so each leads to the one that it displaced.
void attach(Value object, const Finalization& wanted) {
  if (!object.is_pointer()) return;
  constexpr std::uint64_t tag_bits = 7;
  auto* block = reinterpret_cast<std::byte*>(object.bits() & ~tag_bits);
  // Not copied whole: what the stack left in its padding can spell the object's address.
  auto* work = make<Finalization>();
  work->plain = wanted.plain;
  work->with_data = wanted.with_data;
  work->data = wanted.data;
  work->rescues = wanted.rescues;
  work->tag = object.bits() & tag_bits;

  GC_finalization_proc displaced = nullptr;
  void* earlier = nullptr;
  const Paused paused;
  if (GC_base(block) != block) return;
  GC_register_finalizer_no_order(block, add_due, work, &displaced, &earlier);
  if (displaced == add_due) work->earlier = static_cast<Finalization*>(earlier);
}

void finalize(const Finalization& latest) {
  bool is_rescued = false;
  for (const Finalization* each = &latest; each != nullptr; each = each->earlier)
    is_rescued = is_rescued || each->rescues;
  for (const Finalization* each = &latest; each != nullptr; each = each->earlier) {
    if (is_rescued && !each->rescues) {
      attach(latest.object, *each);
    } else if (each->plain != nullptr) {
      each->plain(latest.object.as<Object>());
    } else {
      each->with_data(latest.object, each->data);
    }
  }
}

} // namespace

void add_finalizer(Object* object, void (*finalizer)(Object*)) {
  attach(object, {.plain = finalizer});
}

void add_finalizer(Value object, FinalizerWithData finalizer, Value data) {
  attach(object, {.with_data = finalizer, .data = data});
}

void add_rescuer(Value object, FinalizerWithData rescuer, Value data) {
  attach(object, {.with_data = rescuer, .data = data, .rescues = true});
}

void call_after_collections(void (*function)()) {
  if (std::exchange(after_collections, function) != nullptr) return;
  add_sweeper([] {
    has_collected = true;
    interrupt_scheme();
  });
}

void run_finalizers() {
  if (std::exchange(thread.is_finalizing, true)) return;
  struct Done {
    ~Done() { thread.is_finalizing = false; }
  } const done;
  if (GC_should_invoke_finalizers() != 0) {
    const Paused paused;
    GC_invoke_finalizers();
  }
  // A stale pointer to one of these must not keep its object or the rest of the queue.
  while (Finalization* work = take_due()) finalize(std::exchange(*work, {}));
  if (after_collections != nullptr && has_collected.exchange(false)) after_collections();
}

} // namespace lode::heap
