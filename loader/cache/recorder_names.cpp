// What a batch takes from modules and their variables.
#include "loader/cache/autoloads.h"
#include "loader/cache/recorder.h"
#include "runtime/expander/expander.h"
#include "runtime/ports/printer.h"
#include "runtime/values/hash.h"
#include "runtime/vm/machine.h"

namespace lode {
namespace {

bool is_builtin(const Module* module) {
  const Module* owner = owner_of_interface(module);
  return (owner != nullptr ? owner : module)->has(Module::builtin);
}

// Whether the build's identity stands for the answer, as long as the program replaces nothing.
bool is_settled_by_build(const Module* module, const Variable* variable, Interest interest) {
  const std::uint8_t flag = interest == Interest::Meaning ? Variable::builtin : Variable::fixed;
  const bool is_own =
      variable == nullptr || (interest != Interest::Identity && (variable->flags & flag) != 0);
  return is_own && is_builtin(module);
}

// Checking that a name is a variable passes over the core, unless it is told.
bool is_special_in_core(Symbol* name) {
  const Variable* variable = find_in_core(name, Visibility::Internal, Lookup::Peek);
  return variable != nullptr && (variable->value.is<Macro>() || is_call_with_values(variable));
}

} // namespace

bool Recorder::is_made_here(Module* module) const {
  return std::find(made_.begin(), made_.end(), module) != made_.end();
}

bool Recorder::has_lasting_path(const Module* module) const {
  return module == setting_.home || is_known_by_name(module) ||
         owner_of_interface(module) != nullptr;
}

bool Recorder::needs_holder(Value member) const {
  return !member.is<Module>() || !has_lasting_path(member.as<Module>());
}

void Recorder::write_member(ByteWriter& out, const Member& member) {
  out.text(pool_[member.holder]);
  out.number(member.index);
}

bool Recorder::write_module(ByteWriter& out, Module* module) {
  if (module == setting_.home) {
    out.tag(ModulePath::Home);
  } else if (module == internal_module()) {
    out.tag(ModulePath::Core);
  } else if (is_known_by_name(module)) {
    out.tag(ModulePath::Named);
    write_name(out, module->key);
  } else if (Module* owner = owner_of_interface(module)) {
    out.tag(ModulePath::Interface);
    return write_module(out, owner);
  } else if (const Member* member = members_.find(module)) {
    out.tag(ModulePath::Member);
    write_member(out, *member);
  } else {
    refuse("looks into a module that no other run could find");
    return false;
  }
  return true;
}

void Recorder::note_overrides() {
  if (subject_ == Subject::Library || std::exchange(overrides_noted_in_, round) == round) return;
  ByteWriter out;
  out.tag(Topic::Overrides);
  for (const std::uint32_t hash : overrides) out.number(hash);
  state(out);
}

void Recorder::note_macro(const GlobalName* name, Macro* macro) {
  note_overrides();
  is_reading_ = false;
  // What one of lode's own macros does on another's behalf, as in an eval, is that other's doing.
  const bool is_nested = expansion->loaded != expansion && macro_ != nullptr;
  if (macro->kind == MacroKind::Procedure && !is_nested)
    macro_ = name != nullptr ? name->name : macro->name;
  if (name == nullptr) return;
  const Origin* origin = macro->kind == MacroKind::Procedure && macro->transformer.is_closure()
                             ? macro->transformer.as<Closure>()->code->origin
                             : macro->origin;
  // The meaning covers stored rules, and a transformer that is lode's own and holds no state.
  const bool is_covered =
      origin != nullptr && origin->home == macro->home && origin->live_constants == nullptr &&
      (macro->kind == MacroKind::Rules
           ? has_lasting_path(origin->home)
           : origin->is_builtin && macro->transformer.as<Closure>()->code->capture_count == 0);
  if (!is_covered) note_reference(*name, Interest::Content, nullptr);
}

void Recorder::note_reference(const GlobalName& name, Interest interest, Variable* linked) {
  note_overrides();
  Module* module = name.module.module;
  if (module == nullptr) module = seek_by_key(name.module.key).try_as<Module>();
  if (module != nullptr && name.is_public) {
    if (!is_known_by_name(module)) note_aspect(module, ModuleAspect::Interface);
    module = module->public_interface;
  }
  if (module == nullptr) return;
  const Variable* variable = note_lookup(module, name.name, interest, Reach::Imports);
  if (linked != nullptr && linked != variable)
    refuse("uses " + std::string(name.name->name()) + ", which has come to mean something else");
}

// A module that the transformer made has only what it put there, and what its imports have.
Variable* Recorder::look_through(Module* module, Symbol* name, Interest interest, Reach reach) {
  if (module->binder.is_true()) refuse("looks into a module that it gave a binder");
  if (module->autoloads.find(name) != nullptr) refuse("looks into a module that it gave autoloads");
  if (reach == Reach::Imports && module->find_local(name, Lookup::Peek) == nullptr &&
      std::ranges::count(being_searched_, module) == 0) {
    being_searched_.push_back(module);
    for (Module* used : module->uses()) note_lookup(used, name, Interest::Identity, Reach::Imports);
    being_searched_.pop_back();
  }
  Variable* variable = look_up(module, name, interest, reach);
  if (interest != Interest::Identity) note_variable(variable, interest);
  return variable;
}

std::optional<Recorder::Statement> Recorder::compose_meaning(Module* module, Symbol* name,
                                                             const Observation& observation) {
  ByteWriter out;
  Autoload* const* autoload = module->autoloads.find(name);
  if (autoload != nullptr && observation.digest == a_variable &&
      module->find_local(name, Lookup::Peek) == nullptr) {
    if ((*autoload)->outlook == Autoload::Outlook::FailsToLoad) {
      give_up("the module " + write_to_string((*autoload)->module_name) + ", which has " +
              std::string(name->name()) + " for #:autoload, fails to load");
    }
    out.tag(Topic::Autoloaded);
    if (!write_module(out, module)) return std::nullopt;
    write_name(out, name);
    if (!write_autoload_sources(out, **autoload)) return std::nullopt;
  } else if (module == setting_.home && observation.digest == the_core_macro_of_that_name) {
    out.tag(Topic::CoreMacro);
    write_name(out, name);
  } else if (observation.digest == a_variable && !is_special_in_core(name)) {
    out.tag(Topic::Variable);
    if (!write_module(out, module)) return std::nullopt;
    write_name(out, name);
  } else {
    return std::nullopt;
  }
  return Statement{pool_.intern(out.view()), checked_size(out.size())};
}

Recorder::KnownName Recorder::find_anew(Module* module, Symbol* name, Interest interest,
                                        Reach reach) {
  Autoload* const* autoload = reach == Reach::Imports ? module->autoloads.find(name) : nullptr;
  const bool needs_load = autoload != nullptr && interest >= Interest::Boundness &&
                          module->find_local(name, Lookup::Peek) == nullptr;
  if (needs_load) seek_module((*autoload)->module_name);

  const Unwatched unwatched;
  const std::uint32_t changes_before = binding_changes;
  const Observation observation = observe_name(module, name, interest, reach, setting_.home);
  if (binding_changes != changes_before) new_round(); // a module may have been loaded
  const bool lasts = observation.digest && has_lasting_path(module) &&
                     (autoload == nullptr ||
                      (!needs_load && (*autoload)->outlook != Autoload::Outlook::FailsToLoad));
  KnownName known{module, name, observation.variable, std::nullopt, lasts ? changes_before : 0};
  if (module != setting_.home && is_settled_by_build(module, observation.variable, interest))
    return known;
  dependencies_.add(module, name, observation);
  if ((name->flags & Symbol::uninterned) != 0) refuse("looks up an uninterned symbol");
  if (interest == Interest::Meaning && reach == Reach::Imports)
    known.statement = compose_meaning(module, name, observation);
  if (known.statement) return known;

  ByteWriter out;
  out.tag(Topic::Lookup);
  out.number(static_cast<unsigned>(interest) * 2 + static_cast<unsigned>(reach));
  if (!write_module(out, module)) return known;
  write_name(out, name);
  known.statement = compose(out, observation, name->name());
  known.statement->variable = name;
  return known;
}

Variable* Recorder::note_lookup(Module* module, Symbol* name, Interest interest, Reach reach) {
  if (!made_.empty() && is_made_here(module)) return look_through(module, name, interest, reach);
  const auto how = static_cast<std::uint64_t>(interest) * 2 + static_cast<std::uint64_t>(reach);
  const std::uint64_t key = combine(combine(Value(module).bits(), Value(name).bits()), how);
  KnownName* known = known_names_.find(key);
  const bool is_valid = known != nullptr && known->found_at == binding_changes &&
                        known->name == name && known->module == module;
  if (is_valid && known->used_in == round) return known->variable;
  const Summary* summary = is_valid && known->statement ? known->statement->summary : nullptr;
  if (!is_valid || (summary != nullptr && !summary->is_current())) {
    known_names_.set(key, find_anew(module, name, interest, reach));
    known = known_names_.find(key);
  }
  known->used_in = round;
  if (known->statement) add(*known->statement);
  if (known->variable != nullptr && interest != Interest::Meaning)
    found_.set(known->variable, {module, name, reach, batch_});
  return known->variable;
}

// One that no look-up has found is data, or has been made by the transformer.
void Recorder::note_variable(Variable* variable, Interest interest) {
  const Found* found = variable != nullptr ? found_.find(variable) : nullptr;
  if (found != nullptr && found->batch == batch_)
    note_lookup(found->module, found->name, interest, found->reach);
}

void Recorder::note_assignment(Variable* variable) {
  const Found* found = found_.find(variable);
  if (found != nullptr && found->batch == batch_)
    refuse("assigns " + std::string(found->name->name()));
}

void Recorder::note_new_module(Module* module) { made_.push_back(module); }

void Recorder::note_aspect(Module* module, ModuleAspect aspect) {
  if (is_made_here(module)) return;
  ByteWriter out;
  out.tag(Topic::Aspect);
  out.tag(aspect);
  if (aspect == ModuleAspect::Name && module->has(Module::anonymous))
    refuse("asks for the name of a module that has none");
  dependencies_.add(module->has(Module::interface) ? named_like(module) : module);
  if (write_module(out, module))
    state(out, observe_value(False, module->aspect(aspect), setting_.home),
          "a module's properties");
}

void Recorder::note_change(Module* module) {
  if (!refusal_.empty() || is_made_here(module)) return;
  const Unwatched unwatched;
  refuse(module->name.is_pair() ? "changes the module " + write_to_string(module->name)
                                : "changes a module");
}

Value Recorder::seek_module(Value name) { return seek_by_key(module_key(name)); }

// The check loads the module with none of the transformer's bindings around it.
Value Recorder::seek_by_key(Symbol* key) {
  static const Value handlers = core_value("%handler");
  bool catches = false;
  bool has_bindings = false;
  for (const Extent* extent = machine.extent; extent->size > extents_outside;
       extent = extent->outer)
    if (extent->kind == ExtentKind::Binding)
      (extent->first == handlers ? catches : has_bindings) = true;

  Module* loaded = registered_module(key);
  if (loaded != nullptr && loaded->has(Module::imported) &&
      !is_new(Topic::Sought, Value(key).bits() + (catches ? 1 : 0)))
    return loaded;

  const Value name = module_name_from(key);
  const std::uint32_t changes_before = binding_changes;
  Value module = False;
  try {
    const Unwatched unwatched;
    module = call(core_value("%seek-module-after-check"), {name});
  } catch (...) {
    const Unwatched unwatched;
    refuse("asks for the module " + write_to_string(name) + ", which fails to load");
    throw;
  }
  if (binding_changes != changes_before) {
    new_round();
    if (has_bindings) refuse("loads a module while it has bound a fluid or parameter");
  }
  ByteWriter out;
  out.tag(Topic::Sought);
  out.number(catches ? 1 : 0);
  write_name(out, key);
  state(out, observe_value(module, module, setting_.home), "a module");
  return module;
}

} // namespace lode
