#include "runtime/vm/watching.h"

#include "runtime/compiler/sites.h"
#include "runtime/compiler/stored.h"
#include "runtime/modules/core.h"
#include "runtime/ports/port.h"
#include "runtime/vm/slow_paths.h"

namespace lode {

// The sites of lowered code, read once for all watches.
struct WatchedSites {
  struct Name {
    GlobalName global;
    Variable* specialised_to;
    std::uint64_t reported_in = 0; // a round
  };
  GcVector<Name> specialised;
  GcVector<Name*> links; // by the instruction's offset
  std::uint64_t entered_in = 0;
};

namespace {

WatchedSites& sites_of(const Code* code, Lowered* lowered) {
  if (lowered->watched != nullptr) return *lowered->watched;
  auto* sites = make<WatchedSites>();
  sites->links.resize(lowered->instructions.size());
  const ArenaScope scratch;
  for (const Site& site : read_sites(code, lowered)) {
    for_each_name(site, [&](const GlobalName& global, Variable* callee) {
      const auto is_same = [&](const WatchedSites::Name& known) {
        return known.global.name == global.name && known.global.module.key == global.module.key &&
               known.global.module.module == global.module.module;
      };
      if (callee == nullptr) {
        sites->links[site.offset] = make<WatchedSites::Name>(global, callee);
      } else if (std::ranges::none_of(sites->specialised, is_same)) {
        sites->specialised.push_back({global, callee});
      }
    });
  }
  return *(lowered->watched = sites);
}

// The build's identity stands for what lode's own code takes from lode's own procedures.
bool is_settled(const Code* code, const Variable* variable) {
  return (variable->flags & Variable::fixed) != 0 && code->origin->is_builtin;
}

[[gnu::noinline]] void report_site(Value* frame, const Instruction* instruction) {
  const Code* code = frame[0].as<Closure>()->code;
  save_place(frame, instruction);
  machine.primitive = nullptr;
  Lowered* lowered = code->lowered_at(instruction);
  WatchedSites::Name* name =
      sites_of(code, lowered)
          .links[static_cast<std::size_t>(instruction - lowered->instructions.data())];
  const bool assigns = instruction->op == Opcode::SetGlobal;
  auto* variable = instruction->data().as<Variable>();
  if (std::exchange(name->reported_in, watcher->round) != watcher->round)
    watcher->note_reference(name->global, assigns ? Interest::Identity : Interest::Content,
                            Link::is_one(variable) ? nullptr : variable);
  if (assigns) watcher->note_assignment(variable); // a link has this reported by assign()
}

bool is_reported(const Lowered* lowered, const Instruction* instruction) {
  const std::size_t offset = (reinterpret_cast<std::uintptr_t>(instruction) -
                              reinterpret_cast<std::uintptr_t>(lowered->instructions.data())) /
                             sizeof(Instruction);
  return lowered->watched != nullptr && offset < lowered->instructions.size() &&
         lowered->watched->links[offset]->reported_in == watcher->round;
}

// The first from `extent` outward.
const Extent* binding_during_watch(const Fluid* fluid, const Extent* extent) {
  if (watcher == nullptr) return nullptr;
  for (; extent != nullptr && extent->size > watcher->extents_outside; extent = extent->outer)
    if (extent->kind == ExtentKind::Binding && extent->first == fluid) return extent;
  return nullptr;
}

void watch_ports(std::span<const Value> arguments, PortUse use, Symbol* implied) {
  bool is_given = false;
  for (const Value argument : arguments) {
    if (!argument.is<Port>()) continue;
    is_given = true;
    watcher->note_port(argument.as<Port>(), use);
  }
  if (is_given || implied == nullptr) return;
  const auto* current = core_value(implied->name()).try_as<Parameter>();
  if (current != nullptr && is_bound_during_watch(current->fluid)) {
    if (auto* port = current->fluid->value.try_as<Port>()) watcher->note_port(port, use);
  } else if (use != PortUse::Printing) {
    watcher->refuse("uses the " + std::string(implied->name()));
  }
}

// For an internal primitive, that of the outermost procedure of lode's own that led to it.
std::string name_known_to_caller(const Primitive* primitive) {
  std::string name = primitive->name;
  if (primitive->visibility == Visibility::Public) return name;
  for (const Value* frame = machine.frame; frame[0].is_closure(); frame -= caller_of(frame)->a) {
    const Code* code = frame[0].as<Closure>()->code;
    if (!code->origin->is_builtin) break;
    const auto* own = decode_header(code).name.try_as<Symbol>();
    if (own != nullptr && !own->name().starts_with('%')) name = own->name();
  }
  return name;
}

} // namespace

void watch_site(Value* frame, const Instruction* instruction) {
  const Code* code = frame[0].as<Closure>()->code;
  if (instruction->op == Opcode::SetGlobal ||
      (!is_settled(code, instruction->data().as<Variable>()) &&
       !is_reported(code->lowered, instruction)))
    report_site(frame, instruction);
}

void watch_call(Value* frame, const Instruction* instruction, Value callee,
                const Value* arguments) {
  if (callee.is_closure()) {
    // The slow way into a procedure reports the entry.
    Code* code = callee.as<Closure>()->code;
    const Lowered* lowered = code->lowered;
    if (lowered == nullptr || (code->origin->is_builtin && !has_overrides())) return;
    if (lowered->watched == nullptr || lowered->watched->entered_in != watcher->round)
      code->direct_count = Code::never;
  } else if (const auto* primitive = callee.try_as<Primitive>();
             primitive != nullptr && needs_announcing(primitive->effect)) {
    save_place(frame, instruction);
    watch_primitive(primitive, {arguments, instruction->b});
  }
}

void watch_entry(const Code* code) {
  if (code->origin->is_builtin && !has_overrides()) return;
  WatchedSites& sites = sites_of(code, code->lowered);
  if (std::exchange(sites.entered_in, watcher->round) == watcher->round) return;
  for (const WatchedSites::Name& name : sites.specialised)
    if (!is_settled(code, name.specialised_to))
      watcher->note_reference(name.global, Interest::Content, name.specialised_to);
}

void watch_primitive(const Primitive* primitive, std::span<const Value> arguments) {
  machine.primitive = primitive;
  switch (primitive->effect) {
  case Effect::None:
  case Effect::Reports: return;
  case Effect::Prints:
    return watch_ports(arguments, PortUse::Printing, "current-output-port"_symbol);
  case Effect::Reads: return watch_ports(arguments, PortUse::Other, "current-input-port"_symbol);
  case Effect::UsesPort: return watch_ports(arguments, PortUse::Other, nullptr);
  case Effect::Unkept: return watcher->refuse("calls " + name_known_to_caller(primitive));
  }
}

bool is_bound_during_watch(const Fluid* fluid, const Extent* inner) {
  return binding_during_watch(fluid, inner != nullptr ? inner->outer : machine.extent) != nullptr;
}

Value value_outside_watch(const Fluid* fluid) {
  Value value = fluid->value;
  for (const Extent* binding = binding_during_watch(fluid, machine.extent); binding != nullptr;
       binding = binding_during_watch(fluid, binding->outer))
    value = binding->second;
  return value;
}

void watch_core_fluid(Symbol* name) {
  if (watcher == nullptr) return;
  const Variable* variable =
      watcher->note_lookup(internal_module(), name, Interest::Content, Reach::Own);
  if (auto* fluid = variable->value.try_as<Fluid>()) read_fluid(fluid);
}

} // namespace lode
