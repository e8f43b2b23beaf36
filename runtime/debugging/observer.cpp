// Events from probed code, for tracing, breakpoints and stepping; see compiler/probes.h. Only
// (lode debug vm) uses these primitives.
#include "runtime/compiler/probes.h"
#include "runtime/debugging/frames.h"
#include "runtime/kernel/scheme_thread.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

#include <algorithm>

namespace lode {
namespace {

struct Wishes {
  const SchemeThread* observed = nullptr;
  bool all_entries = false;
  Value entries = Null;        // else the closures whose code is of interest
  std::size_t calls_below = 0; // a height of the stack
};

// One for each thread that wants any event.
GcVector<Wishes>& all_wishes() {
  static GcVector<Wishes> all;
  return all;
}

constinit Value probe_hook = False;

// What a macro runs is no part of the program's own run, and must not depend on the debugger.
const Wishes* own_wishes() {
  if (watcher != nullptr || thread.expansion != nullptr) return nullptr;
  const auto found = std::ranges::find(all_wishes(), own_thread(), &Wishes::observed);
  return found == all_wishes().end() ? nullptr : &*found;
}

void want_events(Value entries, std::size_t calls_below) {
  std::erase_if(all_wishes(), [](const Wishes& wishes) { return wishes.observed == own_thread(); });
  if (entries != Null || calls_below > 0)
    all_wishes().push_back({own_thread(), entries == True, entries, calls_below});
}

std::size_t height() { return static_cast<std::size_t>(machine.frame - machine.bottom); }

bool is_entry_wanted(const Wishes& wishes, const Code* code) {
  for (const Value closure : Elements(wishes.entries))
    if (closure.is_closure() && closure.as<Closure>()->code == code) return true;
  return wishes.all_entries;
}

// Those that would enter the clause as it has just been entered.
Value arguments_for(const Arity& arity, const Value* parameter) {
  ListBuilder arguments;
  for (std::size_t i = 0; i < std::size_t{arity.required} + arity.optional; ++i, ++parameter)
    if (*parameter != Absent) arguments.add(*parameter);
  if (arity.has_rest) return arguments.finish(*parameter);
  for (const Value keyword : Elements(arity.keywords)) {
    if (const Value value = *parameter++; value != Absent) {
      arguments.add(keyword);
      arguments.add(value);
    }
  }
  return arguments.finish();
}

Value event(Symbol* kind, Value call) { return cons(kind, cons(Value::fixnum(height()), call)); }

Value entry_event() {
  const Code* code = code_in(machine.frame);
  const Wishes* wishes = own_wishes();
  if (wishes == nullptr || !is_entry_wanted(*wishes, code)) return False;
  const std::span clauses = code->lowered_at(machine.instruction)->clauses;
  const Arity& arity = std::ranges::find(clauses, machine.instruction, &Clause::entry)->arity;
  return event("entry"_symbol, cons(machine.frame[0], arguments_for(arity, machine.frame + 1)));
}

Value call_event(Rest call) {
  const Wishes* wishes = own_wishes();
  if (wishes == nullptr || height() >= wishes->calls_below) return False;
  return event("call"_symbol, list_from(call));
}

constexpr Primitive entry_probe =
    internal("%entry-probe", Effect::None, "", [] { return entry_event(); });
constexpr Primitive call_probe =
    internal("%call-probe", Effect::None, "", [](Rest call) { return call_event(call); });

void set_probe_hook(Value hook) {
  if (hook == probe_hook || (!hook.is_true() && !all_wishes().empty())) return;
  probe_hook = hook;
  set_probes(hook.is_true() ? std::optional(Probes{&entry_probe, &call_probe, hook})
                            : std::nullopt);
}

constexpr std::array table{
    internal("%set-probe-hook!", Effect::Unkept,
             "(hook) Have the program's procedures lowered with probes that call HOOK, or with "
             "none if it is #f and no thread wants events. An event is (KIND HEIGHT PROCEDURE "
             "ARGUMENT ...).",
             [](Value hook) { set_probe_hook(hook); }),
    internal("%want-events!", Effect::Unkept,
             "(entries calls-below) Ask for this thread's entries to the list of procedures "
             "ENTRIES, or to all if it is #t, and its calls from frames lower than CALLS-BELOW.",
             [](Value entries, std::size_t calls_below) { want_events(entries, calls_below); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
