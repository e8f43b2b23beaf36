#include "runtime/modules/arbitration.h"

#include "runtime/modules/searching.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// The handlers are asked again only when other variables are on offer.
struct Dispute {
  GcVector<Value> offers; // an interface and its variable, and so on
  Verdict verdict;
};

struct Arbiter {
  Value handlers;
  IdentityMap<Symbol*, Dispute*> disputes;
  explicit Arbiter(Value handlers) : handlers(handlers) {}
};

IdentityMap<Module*, Arbiter*> arbiters;

GcVector<Value> offers_of(Module* module, Symbol* name, Lookup lookup) {
  if (module->has(Module::searching)) return {};
  const Searching guard(module);
  GcVector<Value> offers;
  // A copy, since a binder may import more.
  for (Module* from : GcVector<Module*>(module->uses())) {
    const Variable* variable = from->find(name, lookup);
    if (variable == nullptr || std::ranges::count(offers, Value(variable)) != 0) continue;
    offers.insert(offers.end(), {from, variable});
  }
  return offers;
}

Verdict last_of(const GcVector<Value>& offers) {
  if (offers.empty()) return {};
  return {offers[offers.size() - 2].as<Module>(), offers.back().as<Variable>()};
}

Verdict ask_handlers(Arbiter* arbiter, Module* module, Symbol* name,
                     const GcVector<Value>& offers) {
  // A handler that looks up the name itself finds the last import.
  auto* dispute = make<Dispute>(offers, last_of(offers));
  arbiter->disputes.set(name, dispute);
  // Whoever checks this look-up makes it again.
  const Unwatched unwatched;
  try {
    const Value choice = call(core_value("%settle-duplicates"),
                              {module, name, arbiter->handlers, list_from(offers)});
    dispute->verdict = {car(choice).as<Module>(), cdr(choice).as<Variable>()};
  } catch (...) {
    arbiter->disputes.remove(name);
    ++binding_changes;
    throw;
  }
  ++binding_changes;
  return dispute->verdict;
}

constexpr std::array table{
    internal("%set-handler-procedures!", Effect::Unkept,
             "Let HANDLERS, a list of procedures, decide between MODULE's imports of one name.",
             [](Module* module, Value handlers) {
               note_binder(); // like a binder, a handler may give any variable for a name
               may_arbitrate = true;
               arbiters.set(module, make<Arbiter>(handlers));
             }),
};
LODE_PRIMITIVES(table);

} // namespace

std::optional<Verdict> arbitrate(Module* module, Symbol* name, Lookup lookup) {
  Arbiter* const* entry = arbiters.find(module);
  if (entry == nullptr) return std::nullopt;
  Arbiter* arbiter = *entry;
  const GcVector<Value> offers = offers_of(module, name, lookup);
  if (offers.size() <= 2) return last_of(offers);
  Dispute* const* known = arbiter->disputes.find(name);
  if (known != nullptr && (*known)->offers == offers) return (*known)->verdict;
  return lookup == Lookup::Peek ? Verdict() : ask_handlers(arbiter, module, name, offers);
}

void forget_handler_procedures(Module* module) {
  if (may_arbitrate) arbiters.remove(module);
}

} // namespace lode
