#include "loader/run/load.h"

#include "loader/find/load_chain.h"
#include "loader/run/passed_over.h"
#include "loader/run/trace.h"
#include "runtime/kernel/outside.h"
#include "runtime/modules/core.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

constexpr std::size_t nesting_limit = 1000;
constexpr unsigned place_shift = 30; // a place is a count of batches and an offset in its actions

IdentityMap<Symbol*, Module*> abandoned;

void save_all() {
  for (Load* load = thread.innermost_load; load != nullptr; load = load->outer()) load->unit.save();
}

void abandon_module(Symbol* key) {
  if (registered_module(key) == nullptr) return;
  abandoned.set(key, registered_module(key));
  register_module(key, nullptr);
}

// Returns whether there was one to take back.
bool take_back_module(Symbol* key) {
  Module** gone = abandoned.find(key);
  if (gone == nullptr || registered_module(key) != nullptr) return false;
  register_module(key, *gone);
  abandoned.remove(key);
  return true;
}

} // namespace

void Load::swap_surroundings() {
  if (restores_module) set_current_module(std::exchange(other_module_, current_module()));
  std::swap(expansion, other_expansion_);
  other_watcher_ = set_watcher(other_watcher_);
}

void Load::enter() {
  depth_ = nesting();
  if (depth_ >= nesting_limit) {
    throw SchemeError(
        "misc-error"_symbol,
        list(False,
             make_string("loads are nested too deeply: the limit is 1,000, and ~A is one more"),
             list(make_string(source_name(unit.file().name))), False));
  }
  if (wanted_module != nullptr && next_batch_ != 0) take_back_module(wanted_module);
  if (unit.kind() == UnitKind::Compiling) registered_before_ = registered_modules();
  outer_ = std::exchange(thread.innermost_load, this);
  before_abrupt_exit = [] {
    save_all();
    for (const Load* load = thread.innermost_load; load != nullptr; load = load->outer_)
      trace_load(load->unit, load->depth_, load->started_);
  };
  if (started_ == 0) started_ = trace_clock();
  swap_surroundings();
}

void Load::leave() {
  swap_surroundings();
  thread.innermost_load = outer_;
  unit.save();
  trace_load(unit, depth_, started_);
  if (unit.kind() == UnitKind::Compiling) return put_registry_back();
  if (!is_finished_) {
    if (wanted_module != nullptr) abandon_module(wanted_module);
    return;
  }
  unit.finish();
  Module* module = wanted_module != nullptr ? registered_module(wanted_module) : first_defined;
  if (module != nullptr && !unit.is_builtin()) {
    remember_load(module, unit.dependencies());
  } else if (module == nullptr && outer_ != nullptr) {
    outer_->unit.dependencies()->add(*unit.dependencies());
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
  if (take_back_module(key)) registered_module(key)->empty();
  if (Module* known = registered_module(key)) return known;
  auto* module = make<Module>();
  module->name = name;
  module->kind = "directory"_symbol;
  register_module(key, module);
  return module;
}

Value note_imported(Value name) {
  Module* module = registered_module(module_key(name));
  if (module == nullptr || module->public_interface == nullptr) return False;
  module->flags |= Module::imported;
  return module;
}

std::size_t Load::present_place() const { return next_batch_ << place_shift | present_offset(); }

bool Load::enter_batch(std::size_t index) {
  const std::optional<Unit::Entered> entered = unit.batch_at(index);
  if (!entered) return false;
  next_batch_ = index + 1;
  batch_ = *entered;
  actions_ = ByteCursor(batch_.actions);
  return true;
}

// The action may run until the process is killed. In a module only its last expression is likely
// to.
void Load::save_before(const Action& action) {
  const bool is_script = wanted_module == nullptr;
  if (!batch_.was_expanded ||
      (action.kind != ActionKind::Evaluate && (!is_script || action.kind != ActionKind::Compute)))
    return;
  if (unit.has_reached_end() || (is_script && unit.is_save_due())) unit.save();
  for (Load* load = outer_; is_script && load != nullptr; load = load->outer_)
    if (load->unit.has_reached_end() || load->unit.is_save_due()) load->unit.save();
}

Load::Step Load::step(std::size_t place) {
  if (place != present_place()) {
    enter_batch((place >> place_shift) - 1);
    actions_.raw(place & ((std::size_t{1} << place_shift) - 1));
  }
  for (bool gave_value = true;; gave_value = false) {
    if (actions_.at_end() && !enter_batch(next_batch_)) {
      is_finished_ = true;
      return End{gave_value};
    }
    if (actions_.at_end()) continue;
    const std::size_t offset = present_offset();
    const Action action = read_action(actions_, *batch_.origin);
    if (unit.kind() == UnitKind::Compiling && !action.is_inert() && action.timing == Timing::Load) {
      pass_over(action, batch_.origin);
    } else if (const std::optional<PendingCall> pending = perform(action, batch_.origin)) {
      if (action.timing == Timing::Expansion && action.kind == ActionKind::Evaluate) {
        unit.run_for_expansion(batch_, offset, pending->procedure);
        continue;
      }
      save_before(action);
      return Call{*pending, present_place()};
    }
  }
}

std::vector<SourcePosition> load_chain() {
  std::vector<SourcePosition> chain;
  for (const Load* load = thread.innermost_load; load != nullptr; load = load->outer())
    if (load->unit.position().is_known()) chain.push_back(load->unit.position());
  return chain;
}

} // namespace lode
