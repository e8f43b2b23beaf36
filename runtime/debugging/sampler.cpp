// Profiling. A timer of processor time asks the VM for a sample, and the time since the last one
// goes to the calls that are then under way, in a tree. Code runs exactly as it would without.
#include "runtime/debugging/frames.h"
#include "runtime/kernel/scheme_thread.h"
#include "runtime/kernel/system_call.h"
#include "runtime/values/list.h"
#include "runtime/vm/sampling.h"
#include "runtime/vm/slow_paths.h"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <ctime>

namespace lode {
namespace {

using Time = std::chrono::nanoseconds;

constexpr Time shortest_interval = std::chrono::milliseconds(1);
// A deep stack takes long to walk, so the interval is at least this many times the last walk.
constexpr int interval_per_cost = 10;
// Beyond this many frames from the innermost, each procedure is noted only once.
constexpr std::size_t most_repeating_frames = 200;

struct CallNode {
  Value procedure; // any closure of the code, or a primitive
  Time own_time{};
  IdentityMap<Value, CallNode*> callees{};
};

struct Profile {
  timer_t timer{};
  const SchemeThread* starter = own_thread();
  const Value* base = machine.frame; // the starter's frames up to this one are left out
  Time last{};
  std::size_t samples = 0;
  CallNode root{False};
};

constinit Profile* profile = nullptr;

// SIGPROF and its timer stay free for the program.
int sampling_signal() { return SIGRTMAX - 2; }

Time processor_time() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return std::chrono::seconds(now.tv_sec) + Time(now.tv_nsec);
}

// The timer also repeats, in case a request is lost while the VM restores its instructions.
void set_timer(Time interval) {
  const timespec period{interval.count() / std::nano::den, interval.count() % std::nano::den};
  const itimerspec setting{period, period};
  timer_settime(profile->timer, 0, &setting, nullptr);
}

Value identity_of(Value procedure) {
  return procedure.is_closure() ? Value(procedure.as<Closure>()->code) : procedure;
}

// The one that the previous instruction ran, in this frame or in its place, or null.
const Primitive* primitive_just_run(const Value* frame, const Instruction* next) {
  const Instruction* left_at = machine.instruction;
  if (machine.frame == frame && left_at + length_of(left_at->op) == next) return machine.primitive;
  return nullptr;
}

// Innermost first. A procedure that calls itself is there once.
GcVector<Value> running_procedures(const Primitive* primitive) {
  GcVector<Value> procedures;
  if (primitive != nullptr) procedures.emplace_back(primitive);
  IdentityMap<const Code*, bool> seen;
  const Code* previous = nullptr;
  const bool has_base = own_thread() == profile->starter;
  for_each_frame([&](const Value* frame, const Instruction* /*instruction*/) {
    if (has_base && frame <= profile->base) return false;
    const Code* code = code_in(frame);
    if (code == std::exchange(previous, code) ||
        (procedures.size() >= most_repeating_frames && seen.find(code) != nullptr))
      return true;
    seen.set(code, true);
    procedures.push_back(frame[0]);
    return true;
  });
  return procedures;
}

void take_sample(Value* frame, const Instruction* next) {
  if (profile == nullptr) return;
  const Time start = processor_time();
  const Primitive* primitive = primitive_just_run(frame, next);
  save_place(frame, next);
  machine.primitive = nullptr;
  const GcVector<Value> procedures = running_procedures(primitive);
  CallNode* node = &profile->root;
  for (std::size_t i = procedures.size(); i-- > 0;) {
    const Value identity = identity_of(procedures[i]);
    if (node->callees.find(identity) == nullptr)
      node->callees.set(identity, make<CallNode>(procedures[i]));
    node = *node->callees.find(identity);
  }
  node->own_time += start - profile->last;
  ++profile->samples;
  profile->last = processor_time();
  set_timer(std::max(shortest_interval, (profile->last - start) * interval_per_cost));
}

void start_sampling() {
  if (profile != nullptr) misc_error("a profile is already being taken");
  auto* fresh = make<Profile>();
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = sampling_signal();
  checked(timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &fresh->timer));
  struct sigaction action {};
  action.sa_flags = SA_RESTART;
  action.sa_handler = [](int /*number*/) { request_sample(take_sample); };
  sigaction(sampling_signal(), &action, nullptr);
  profile = fresh;
  profile->last = processor_time();
  set_timer(shortest_interval);
}

Value as_list(const CallNode& node) {
  check_native_stack();
  Value callees = Null;
  node.callees.for_each([&](Value /*identity*/, const CallNode* callee) {
    callees = cons(as_list(*callee), callees);
  });
  const auto microseconds = std::chrono::round<std::chrono::microseconds>(node.own_time).count();
  return cons(node.procedure, cons(Value::fixnum(microseconds), callees));
}

// The handler stays, as a last signal may be on its way to another thread.
Value stop_sampling() {
  if (profile == nullptr) misc_error("no profile is being taken");
  const Profile* finished = std::exchange(profile, nullptr);
  timer_delete(finished->timer);
  return values({Value::fixnum(finished->samples), as_list(finished->root)});
}

constexpr std::array table{
    internal("%start-sampling", Effect::Unkept,
             "Start to note where time goes, in the calls that the caller makes from now on.",
             [] { start_sampling(); }),
    internal("%stop-sampling", Effect::Unkept,
             "Return the number of samples, and a tree of (PROCEDURE MICROSECONDS CALLEE ...) "
             "whose root has #f for its procedure.",
             [] { return stop_sampling(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
