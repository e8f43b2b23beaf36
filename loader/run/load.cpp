#include "loader/run/load.h"

#include "loader/cache/deferred.h"
#include "loader/run/history.h"
#include "loader/run/load_chain.h"
#include "loader/run/trace.h"
#include "runtime/modules/core.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

constexpr std::size_t nesting_limit = 1000;
constexpr unsigned place_shift = 30; // a place is a batch's offset and an offset in its actions

Load* innermost_load = nullptr;
IdentityMap<Symbol*, Module*> abandoned;

void save_all() {
  for (Load* load = innermost_load; load != nullptr; load = load->outer()) load->unit.save();
}

void move_registration(Symbol* key, bool is_back) {
  Module** gone = abandoned.find(key);
  if (is_back && gone != nullptr && registered_module(key) == nullptr) {
    register_module(key, *gone);
    abandoned.remove(key);
  } else if (!is_back && registered_module(key) != nullptr) {
    abandoned.set(key, registered_module(key));
    register_module(key, nullptr);
  }
}

} // namespace

Load* Load::innermost() { return innermost_load; }

void Load::swap_surroundings() {
  if (restores_module) set_current_module(std::exchange(other_module_, current_module()));
  std::swap(expansion, other_expansion_);
  std::swap(inquiry_observer, other_inquiry_observer_);
  std::swap(reflection_observer, other_reflection_observer_);
}

void Load::enter() {
  depth_ = innermost_load != nullptr ? innermost_load->depth_ + 1 : 0;
  if (depth_ >= nesting_limit) {
    throw SchemeError(
        "misc-error"_symbol,
        list(False,
             make_string("loads are nested too deeply: the limit is 1,000, and ~A is one more"),
             list(make_string(source_name(unit.file().name))), False));
  }
  // A module's variables are followed wherever they are used, but a plain file's effects are not.
  if (wanted_module == nullptr) Recorder::note_load();
  if (wanted_module != nullptr && batch_.end != 0) move_registration(wanted_module, true);
  if (unit.kind() == UnitKind::Compiling) registered_before_ = registered_modules();
  outer_ = std::exchange(innermost_load, this);
  before_abrupt_exit = [] {
    save_all();
    for (const Load* load = innermost_load; load != nullptr; load = load->outer_)
      trace_load(load->unit, load->depth_, load->started_);
  };
  if (started_ == 0) started_ = trace_clock();
  swap_surroundings();
}

void Load::leave() {
  swap_surroundings();
  innermost_load = outer_;
  unit.save();
  trace_load(unit, depth_, started_);
  if (unit.kind() == UnitKind::Compiling) return put_registry_back();
  if (!is_finished_) {
    if (wanted_module != nullptr) move_registration(wanted_module, false);
    return;
  }
  unit.finish();
  Module* module = wanted_module != nullptr ? registered_module(wanted_module) : first_defined;
  if (module != nullptr && !unit.is_builtin()) {
    remember_load(module, unit.dependencies());
  } else if (module == nullptr && outer_ != nullptr) {
    Dependencies& shared = *outer_->unit.dependencies();
    shared.files.insert(shared.files.end(), unit.dependencies()->files.begin(),
                        unit.dependencies()->files.end());
    for (Module* used : unit.dependencies()->modules) shared.add(used);
  }
}

// Compiling runs too little of a module for anything else to use it, or one that imported it.
void Load::put_registry_back() {
  forget_passed_over();
  bool was_imported = false;
  for (const auto [key, former] : set_aside_) {
    const Module* scratch = registered_module(key);
    was_imported = was_imported || (scratch != nullptr && scratch->has(Module::imported));
    register_module(key, former);
  }
  if (!was_imported) return;
  for (Module* module : registered_modules())
    if (std::find(registered_before_.begin(), registered_before_.end(), module) ==
        registered_before_.end())
      register_module(module->key, nullptr);
}

Module* Load::module_to_define(Value name) {
  Symbol* key = module_key(name);
  const auto is_this = [&](SetAside entry) { return entry.key == key; };
  if (unit.kind() == UnitKind::Compiling &&
      std::none_of(set_aside_.begin(), set_aside_.end(), is_this)) {
    set_aside_.push_back({key, registered_module(key)});
    register_module(key, nullptr);
  }
  Module* module = lode::module_to_define(name);
  if (module == root_module()) return module;
  if (first_defined == nullptr) first_defined = module;
  if (module->filename.is_false() || key == wanted_module)
    module->filename = make_string(source_name(unit.file().name));
  if (unit.is_builtin()) module->flags |= Module::builtin;
  return module;
}

Module* module_to_define(Value name) {
  Symbol* key = module_key(name);
  if (registered_module(key) == nullptr && abandoned.find(key) != nullptr) {
    move_registration(key, true);
    registered_module(key)->empty();
  }
  if (Module* known = registered_module(key)) return known;
  auto* module = make<Module>();
  module->name = name;
  module->kind = "directory"_symbol;
  register_module(key, module);
  return module;
}

std::size_t Load::present_place() const {
  return batch_start_ << place_shift | (batch_.actions.size() - actions_.rest().size());
}

bool Load::enter_batch(std::size_t offset) {
  const std::optional<Unit::Entered> entered = unit.batch_at(offset);
  if (!entered) return false;
  batch_start_ = offset;
  batch_ = *entered;
  actions_ = ByteCursor(batch_.actions);
  return true;
}

bool Load::is_wanted_now(const Action& action) const {
  if (action.is_inert()) return true;
  if (unit.kind() == UnitKind::Compiling) return action.timing != Timing::Load;
  return action.timing != Timing::Expansion || batch_.was_expanded ||
         action.kind != ActionKind::Evaluate;
}

Value Load::step(std::size_t place) {
  if (place != present_place()) {
    enter_batch(place >> place_shift);
    actions_.raw(place & ((std::size_t{1} << place_shift) - 1));
  }
  for (bool gave_value = true;; gave_value = false) {
    if (actions_.at_end() && !enter_batch(batch_.end)) {
      is_finished_ = true;
      return values({Value::boolean(gave_value), Null, False});
    }
    if (actions_.at_end()) continue;
    const Action action = read_action(actions_, *batch_.origin);
    if (!action.is_inert()) unit.note_code_ran();
    if (is_wanted_now(action)) {
      if (unit.kind() == UnitKind::Compiling) compute_variables_for(action, batch_.origin);
      if (const std::optional<PendingCall> pending = perform(action, batch_.origin))
        return values({pending->procedure, pending->arguments, Value::fixnum(present_place())});
    } else if (unit.kind() == UnitKind::Cached) {
      defer(action, batch_.origin);
    } else if (unit.kind() == UnitKind::Compiling) {
      pass_over(action, batch_.origin);
    }
  }
}

std::vector<SourcePosition> load_chain() {
  std::vector<SourcePosition> chain;
  for (const Load* load = innermost_load; load != nullptr; load = load->outer())
    if (load->unit.position().is_known()) chain.push_back(load->unit.position());
  return chain;
}

} // namespace lode
