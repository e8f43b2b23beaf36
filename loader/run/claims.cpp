// One thread loads a module, and another that wants it waits. It takes the module as far as it is
// loaded if waiting would close a circle, or if it was started by that load, which may wait for it.
#include "loader/run/load.h"
#include "runtime/kernel/lock.h"
#include "runtime/kernel/signals.h"
#include "runtime/modules/registry.h"
#include "runtime/threads/waiting.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// A circle can close at any time, so a waiter looks again this often.
constexpr std::chrono::milliseconds between_looks{2};

bool holds(Value keys, const Symbol* key) {
  for (const Value each : Elements(keys))
    if (each == key) return true;
  return false;
}

// Null if there is none to wait for.
SchemeThread* loader_to_await(const Symbol* key) {
  if (!has_threads) return nullptr;
  const SchemeThread* self = own_thread();
  if (holds(self->loading, key)) return nullptr;
  for (SchemeThread* other : living_threads()) {
    if (!holds(other->loading, key)) continue;
    return holds(self->inherited, key) || waits_for(other, self) ? nullptr : other;
  }
  return nullptr;
}

void claim(Symbol* key) {
  while (SchemeThread* other = loader_to_await(key)) {
    park_for(other, std::chrono::steady_clock::now() + between_looks);
    handle_pending_signals();
  }
  own_thread()->loading = cons(key, own_thread()->loading);
}

void release(const Symbol* key) {
  Value* rest = &own_thread()->loading;
  while (rest->is_pair() && car(*rest) != key) rest = &rest->as<Pair>()->cdr;
  if (rest->is_pair()) *rest = cdr(*rest);
}

constexpr std::array table{
    internal("%settled-module", Effect::Unkept,
             "Return the module called NAME if it is defined and no other thread is loading it.",
             [](Value name) {
               const Value module = note_imported(name);
               return has_threads && loader_to_await(module_key(name)) != nullptr ? False : module;
             }),
    internal(
        "%claim-module!", Effect::Unkept,
        "Wait for any thread that is loading the module NAME, and make others wait for this one.",
        [](Value name) { claim(module_key(name)); }),
    internal("%release-module!", Effect::Unkept, "Undo %claim-module!.",
             [](Value name) { release(module_key(name)); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
