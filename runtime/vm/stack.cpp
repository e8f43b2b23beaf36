// The VM's stack: reserved at its full size, and given memory by the system as it is touched.
#include "runtime/kernel/lock.h"
#include "runtime/kernel/scheme_thread.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/machine.h"
#include "runtime/vm/start.h"

#include <sys/mman.h>
#include <sys/resource.h>

namespace lode {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
constexpr std::size_t default_bytes = 512 * mebibyte;
// Each overflow that is being handled moves the limit up by this much.
constexpr std::size_t reserve_slots = mebibyte / sizeof(Value);
constexpr std::size_t most_overflows = 3;
// The reserves, and room for the largest frame with a bridge on it.
constexpr std::size_t margin_bytes = (most_overflows + 2) * mebibyte;
constexpr std::size_t static_frame_slots = 8;

Value* usual_limit() { return machine.bottom + thread.stack_bytes / sizeof(Value); }

// Settles for less where address space is short, so that the heap has room too.
void reserve_stack(Thread& owner, std::size_t wanted) {
  rlimit space{};
  getrlimit(RLIMIT_AS, &space);
  for (std::size_t bytes = std::min<std::size_t>(wanted, space.rlim_cur / 4); bytes >= mebibyte / 2;
       bytes /= 2) {
    auto* start = mmap(nullptr, bytes + margin_bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) continue;
    owner.machine.bottom = owner.machine.frame = static_cast<Value*>(start);
    owner.machine.limit = owner.machine.bottom + bytes / sizeof(Value);
    owner.stack_bytes = bytes;
    return;
  }
  throw std::bad_alloc();
}

// An alarm is a limit below the usual one. To pass it is no error, but makes this an async.
Value alarm_procedure = False;

void set_alarm(Value height, Procedure procedure) {
  if (thread.overflows != 0) return;
  alarm_procedure = procedure.value;
  const std::size_t usual = thread.stack_bytes / sizeof(Value);
  machine.limit =
      machine.bottom + (height.is_true() ? std::min(expect<std::size_t>(height, 1), usual) : usual);
}

constexpr std::array table{
    internal("%stack-height", Effect::Unkept, "Return the number of words on the stack.",
             [] { return static_cast<std::size_t>(machine.frame - machine.bottom); }),
    internal("%set-stack-alarm!", Effect::Unkept,
             "Have PROCEDURE run once, as an async, when the stack reaches HEIGHT. #f is never.",
             [](Value height, Procedure procedure) { set_alarm(height, procedure); }),
};
LODE_PRIMITIVES(table);

Value running_primitive_name() {
  return machine.primitive != nullptr ? make_string(machine.primitive->name) : False;
}

} // namespace

void start_runtime(CoreSource& core) {
  set_locked(true);
  watch_native_stack();
  heap::interrupt_scheme = request_interrupt;
  heap::start();
  give_stack(thread, default_bytes);
  heap::set_extra_roots([] { return heap::RootRange{machine.bottom, top_of_stack()}; });
  set_running_procedure_namer(running_primitive_name);
  start_modules(core);
}

const Primitive* running_primitive() { return machine.primitive; }

void set_stack_limit(std::size_t bytes) {
  release_stack(thread);
  reserve_stack(thread, bytes);
}

void give_stack(Thread& owner, std::size_t bytes) {
  owner.machine.results = make<GcVector<Value>>();
  reserve_stack(owner, bytes);
}

void release_stack(Thread& owner) {
  munmap(owner.machine.bottom, owner.stack_bytes + margin_bytes);
}

Value* top_of_stack(const Machine& registers) {
  const Value procedure = registers.frame[0];
  const std::size_t own =
      procedure.is_closure() ? procedure.as<Closure>()->code->frame_size : static_frame_slots;
  return registers.frame + std::max(own, registers.pending_slots);
}

void require_stack(const Value* end) {
  if (end < machine.limit) return;
  if (machine.limit < usual_limit()) {
    machine.limit = usual_limit();
    own_thread()->add_async(list(alarm_procedure));
    if (end < machine.limit) return;
  }
  ++thread.overflows;
  machine.limit = usual_limit() + std::min(thread.overflows, most_overflows) * reserve_slots;
  machine.primitive = nullptr;
  throw_error("stack-overflow"_symbol, "Stack overflow: recursion has reached the limit of ~A MiB",
              list(Value::fixnum(thread.stack_bytes / mebibyte)));
}

void note_unwound_to(const Value* frame) {
  if (thread.overflows == 0 || frame >= usual_limit()) return;
  thread.overflows = 0;
  machine.limit = usual_limit();
}

std::size_t spread_list(Value* slots, Value list) {
  // A short list needs no measuring, as there is room beyond the limit.
  Value* next = slots;
  Value rest = list;
  for (; rest.is_pair() && next < slots + static_frame_slots; rest = cdr(rest)) *next++ = car(rest);
  if (rest.is_null()) return static_cast<std::size_t>(next - slots);
  const std::optional<std::size_t> length = proper_length(list);
  if (!length)
    throw_error("wrong-type-arg"_symbol, "Apply to non-list: ~S", lode::list(list),
                lode::list(list));
  require_stack(slots + *length);
  for (const Value element : Elements(rest)) *next++ = element;
  return *length;
}

} // namespace lode
