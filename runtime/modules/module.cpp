#include "runtime/modules/module.h"

#include "runtime/modules/arbitration.h"
#include "runtime/modules/core.h"
#include "runtime/modules/merging.h"
#include "runtime/modules/observers.h"
#include "runtime/modules/outdating.h"
#include "runtime/modules/searching.h"
#include "runtime/primitives/primitive.h"
#include "runtime/records/procedures.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// A script may import thousands of modules. Past this many, a look-up goes by Symbol::exporter.
constexpr std::size_t long_list_of_uses = 12;

// Of calls of one module's binder inside each other.
constexpr std::uint16_t binder_depth_limit = 1000;

// By serial: whether another interface uses this one, and so exports its names unannounced.
std::vector<bool> is_passed_on;
bool exporters_are_reliable = true;

std::size_t number(ModuleSerial serial) { return static_cast<std::size_t>(serial); }

ModuleSerial next_serial() {
  is_passed_on.resize(std::max(is_passed_on.size(), number(ModuleSerial::Several) + 1) + 1);
  return static_cast<ModuleSerial>(is_passed_on.size() - 1);
}

class Counting {
public:
  explicit Counting(std::uint16_t& count) : count_(count) { ++count_; }
  Counting(const Counting&) = delete;
  Counting& operator=(const Counting&) = delete;
  ~Counting() { --count_; }

private:
  std::uint16_t& count_;
};

} // namespace

Module::Module() : serial_(next_serial()) {
  if (watcher != nullptr) watcher->note_new_module(this);
}

void Module::note_change() {
  ++binding_changes;
  if (watcher != nullptr) watcher->note_change(this);
}

Value Module::aspect(ModuleAspect which) {
  ListBuilder parts;
  switch (which) {
  case ModuleAspect::Name: return name;
  case ModuleAspect::Kind: return kind;
  case ModuleAspect::FileName: return filename;
  case ModuleAspect::Version: return version;
  case ModuleAspect::Binder: return binder;
  case ModuleAspect::Interface:
    return public_interface != nullptr ? Value(public_interface) : False;
  case ModuleAspect::Properties: return properties;
  case ModuleAspect::Uses:
    for (const Module* used : uses_) parts.add(used);
    break;
  case ModuleAspect::Names:
    for (const Symbol* symbol : local_names()) parts.add(symbol);
    break;
  }
  return parts.finish();
}

Variable* Module::find_local(Symbol* symbol, Lookup lookup) {
  if (this == internal_module()) return find_in_core(symbol, Visibility::Internal, lookup);
  if (Variable** found = variables_.find(symbol)) return *found;
  if (this == root_module()) return find_in_core(symbol, Visibility::Public, lookup);
  if (binder.is_false() || lookup == Lookup::Peek) return nullptr;
  return ask_binder(symbol);
}

Variable* Module::ask_binder(Symbol* symbol) {
  if (binder_calls_ == binder_depth_limit)
    throw_error("stack-overflow"_symbol,
                "Stack overflow: a module's binder has called itself ~A times, at last for ~S",
                list(Value::fixnum(binder_depth_limit), symbol));
  const Counting counting(binder_calls_);
  // Whoever checks this look-up asks the binder again.
  const Unwatched unwatched;
  ++binding_changes;
  return call(binder, {this, symbol, False}).try_as<Variable>();
}

Variable* Module::find(Symbol* symbol, Lookup lookup) {
  if (leaves_to_core(symbol)) return find_in_core(symbol, Visibility::Public, lookup);
  if (Variable* local = find_local(symbol, lookup)) return local;
  return find_import(symbol, lookup).variable;
}

Module* Module::provider(Symbol* symbol) {
  if (find_local(symbol) != nullptr) return this;
  refuse_if_ambiguous(symbol);
  return find_import(symbol, Lookup::Full).from;
}

void Module::refuse_if_ambiguous(Symbol* symbol) {
  if (duplicates.value_or(default_duplicate_policy).otherwise != DuplicatePolicy::Choice::Neither)
    return;
  const Import import = find_import(symbol, Lookup::Full);
  if (import.rival == nullptr) return;
  refuse_to_keep("looks up a name that two imports give");
  misc_error("~A: `~A' imported from both ~A and ~A",
             list(name, symbol, import.from->name, import.rival->name));
}

Variable* Module::find_for_link(Symbol* symbol, Lookup lookup) {
  const bool is_cores = leaves_to_core(symbol);
  if (Variable* local = is_cores ? nullptr : find_local(symbol, lookup)) return local;
  if (lookup == Lookup::Peek && binder.is_true()) return nullptr;
  Variable* imported = is_cores ? find_in_core(symbol, Visibility::Public, lookup)
                                : find_import(symbol, lookup).variable;
  if (has(builtin)) imported = as_built(imported);
  if (imported != nullptr && linked_imports_.find(symbol) == nullptr)
    linked_imports_.set(symbol, imported);
  return imported;
}

bool Module::has_other_link(Symbol* symbol, const Variable* variable) const {
  Variable* const* linked = linked_imports_.find(symbol);
  return linked != nullptr && *linked != variable;
}

Module::Import Module::find_import(Symbol* symbol, Lookup lookup) {
  if (Autoload* const* entry = autoloads.find(symbol)) {
    Autoload* autoload = *entry;
    if (autoload->variable == nullptr && lookup == Lookup::Full) {
      autoload->variable =
          call(core_value("%resolve-autoload"), {autoload->module_name, autoload->name})
              .try_as<Variable>();
    }
    return {this, autoload->variable};
  }
  if (may_arbitrate) [[unlikely]] {
    if (const std::optional<Verdict> verdict = arbitrate(this, symbol, lookup))
      return {verdict->from, verdict->variable};
  }
  if (may_merge_generics) [[unlikely]] {
    if (const std::optional<Variable*> merged = find_merged(this, symbol, lookup))
      return {this, *merged};
  }
  const DuplicatePolicy policy =
      duplicates.value_or(has(builtin) ? DuplicatePolicy() : default_duplicate_policy);
  if (!policy.is_usual()) return choose_import(symbol, lookup, policy);
  const ModuleSerial exporter = symbol->exporter;
  if (uses_by_serial_.size() == 0 || !uses_only_interfaces_ || !exporters_are_reliable ||
      exporter == ModuleSerial::Several || is_passed_on[number(exporter)])
    return search_uses(symbol, lookup);
  for (const ModuleSerial serial : {exporter, root_module()->serial_}) {
    Module** from = serial != ModuleSerial::None ? uses_by_serial_.find(number(serial)) : nullptr;
    if (Variable* variable = from != nullptr ? (*from)->find_local(symbol, lookup) : nullptr)
      return {*from, variable};
  }
  return {};
}

Module::Import Module::search_uses(Symbol* symbol, Lookup lookup) {
  if (uses_.empty() || has(searching)) return {};
  const Searching guard(this);
  Import found{};
  // By index, since a binder may import more.
  for (std::size_t i = uses_.size(); i-- > 0 && i < uses_.size();) {
    Module* from = uses_[i];
    if (found.variable != nullptr && !from->replaces(symbol)) continue;
    if (from->is_plain_interface() &&
        (symbol->exporter == ModuleSerial::Several ? from->variables_.find(symbol) == nullptr
                                                   : symbol->exporter != from->serial_))
      continue;
    if (Variable* variable = from->find(symbol, lookup)) {
      found = {from, variable};
      if (from->replaces(symbol)) break;
    }
  }
  return found;
}

Module::Import Module::choose_import(Symbol* symbol, Lookup lookup, DuplicatePolicy policy) {
  using Choice = DuplicatePolicy::Choice;
  if (has(searching)) return {};
  const Searching guard(this);
  const auto choose = [&](const Module* first, const Module* last) {
    if (policy.honours_replace && first->replaces(symbol) != last->replaces(symbol))
      return first->replaces(symbol) ? Choice::First : Choice::Last;
    return policy.core_gives_way && first == root_module() ? Choice::Last : policy.otherwise;
  };
  Import found{};
  // A copy, since a binder may import more.
  for (Module* from : GcVector<Module*>(uses_)) {
    Variable* variable = from->find(symbol, lookup);
    if (variable == nullptr || variable == found.variable) continue;
    const Choice choice = found.variable != nullptr ? choose(found.from, from) : Choice::Last;
    if (choice == Choice::Neither) return {found.from, nullptr, from};
    if (choice == Choice::Last) found = {from, variable};
  }
  return found;
}

Variable* Module::ensure_local(Symbol* symbol) {
  if (Variable** found = variables_.find(symbol)) return *found;
  if (this == root_module() || this == internal_module()) {
    // What a program is about to replace gets its value first, which lode's own code keeps.
    if (Variable* own = find_local(symbol, this == root_module() ? Lookup::Full : Lookup::Peek))
      return own;
  }
  // A binder may itself define the name that it is asked for.
  if (binder.is_true() && binder_calls_ == 0) [[unlikely]] {
    refuse_to_keep("defines a name in a module that has a binder");
    if (Variable* given = ask_binder(symbol)) return given;
    if (Variable** found = variables_.find(symbol)) return *found;
  }
  auto* variable = make<Variable>();
  variable->size = symbol->hash;
  add(symbol, variable);
  return variable;
}

Variable* Module::define(Symbol* symbol, Value value) {
  if (watcher != nullptr) watcher->note_change(this);
  Variable* variable = ensure_local(symbol);
  assign(variable, value);
  if (value.is<RecordProcedure>() || value.is<Primitive>()) variable->flags |= Variable::stable;
  if (has(builtin)) variable->flags |= Variable::builtin;
  announce_change(this, symbol);
  return variable;
}

void Module::add(Symbol* symbol, Variable* variable) {
  if (watcher != nullptr) watcher->note_change(this);
  note_new_binding(symbol, variable);
  symbol->flags |= Symbol::in_a_module;
  const Variable* former = variables_.exchange(symbol, variable);
  const bool hides =
      former != nullptr ? former != variable : linked_imports_.find(symbol) != nullptr;
  if (has(interface)) note_export(symbol);
  if (has(exports_all) && public_interface != nullptr &&
      public_interface->find_local(symbol, Lookup::Peek) != variable)
    public_interface->add(symbol, variable);
  if (!hides) return;
  linked_imports_.remove(symbol);
  outdate_uses_of(this, symbol);
}

void Module::remove(Symbol* symbol) {
  note_change();
  // Code that has the variable keeps it.
  if (Variable** former = variables_.find(symbol)) linked_imports_.set(symbol, *former);
  variables_.remove(symbol);
}

void Module::mark_replacing(Symbol* symbol) {
  note_change();
  replacements_.set(symbol, true);
}

void Module::share_all(const Module& other, std::string_view prefix, Value hidden) {
  reserve(other.variables_.size());
  std::string spelling(prefix);
  other.variables_.for_each([&](Symbol* symbol, Variable* variable) {
    for (const Value left_out : Elements(hidden))
      if (left_out == symbol) return;
    spelling.resize(prefix.size());
    Symbol* outside = prefix.empty() ? symbol : intern(spelling.append(symbol->name()));
    add(outside, variable);
    if (other.replaces(symbol)) mark_replacing(outside);
  });
}

GcVector<Symbol*> Module::local_names() {
  GcVector<Symbol*> names;
  names.reserve(variables_.size());
  if (this == root_module()) names = core_names(Visibility::Public);
  if (this == internal_module()) names = core_names(Visibility::Internal);
  variables_.for_each([&](Symbol* symbol, Variable* /*variable*/) { names.push_back(symbol); });
  std::sort(names.begin(), names.end(),
            [](const Symbol* a, const Symbol* b) { return a->name() < b->name(); });
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

Module* Module::ensure_interface() {
  if (public_interface == nullptr) {
    note_change();
    public_interface = make<Module>();
    public_interface->name = name;
    public_interface->version = version;
    public_interface->kind = "interface"_symbol;
    public_interface->become_interface();
  }
  return public_interface;
}

void Module::export_names(Value names, ExportKind export_kind, bool replacing) {
  Module* exports = ensure_interface();
  const std::optional<std::size_t> count = proper_length(names);
  if (!count) wrong_type(2, names, "list");
  exports->reserve(*count);
  if (export_kind == ExportKind::Local) reserve(*count);
  for (const Value item : Elements(names)) {
    auto* inside = expect<Symbol*>(item.is_pair() ? car(item) : item, 2);
    auto* outside = expect<Symbol*>(item.is_pair() ? cdr(item) : item, 2);
    if (watcher != nullptr) watcher->note_lookup(this, inside, Interest::Identity, Reach::Imports);
    const std::size_t known = variables_.size();
    Variable* variable = export_kind == ExportKind::Local ? ensure_local(inside) : find(inside);
    if (variable == nullptr)
      misc_error("Undefined variable: ~S, which ~S re-exports", list(inside, name));
    exports->add(outside, variable);
    if (replacing) exports->mark_replacing(outside);
    if (variables_.size() != known) announce_change(this, inside);
    announce_change(exports, outside);
  }
}

void Module::export_all() {
  note_change();
  export_names(aspect(ModuleAspect::Names), ExportKind::Local, false);
  flags |= exports_all;
}

void Module::set_binder(Value procedure) {
  note_change();
  if (procedure.is_true()) note_binder();
  binder = procedure;
  if (has(interface)) exporters_are_reliable = false;
}

void Module::become_interface() {
  if (has(interface) || this == root_module() || this == internal_module()) return;
  flags |= interface;
  variables_.for_each([&](Symbol* symbol, Variable* /*variable*/) { note_export(symbol); });
  if (binder.is_true() || !uses_.empty()) exporters_are_reliable = false;
}

inline bool Module::is_plain_interface() const {
  return has(interface) && uses_.empty() && binder.is_false() && autoloads.size() == 0;
}

void Module::note_export(Symbol* symbol) const {
  const bool is_first = symbol->exporter == ModuleSerial::None || symbol->exporter == serial_;
  symbol->exporter = is_first ? serial_ : ModuleSerial::Several;
}

void Module::use(Module* other) {
  note_change();
  const bool is_indexed = uses_by_serial_.size() != 0;
  if (other == this || (is_indexed ? uses_by_serial_.find(number(other->serial_)) != nullptr
                                   : std::find(uses_.begin(), uses_.end(), other) != uses_.end()))
    return;
  if (uses_.empty()) uses_.reserve(4);
  uses_.push_back(other);
  const bool is_usual = other->has(interface) || (other == root_module() && uses_.size() == 1);
  if (!is_usual) uses_only_interfaces_ = false;
  if (other == root_module() && uses_.size() == 1 && this != internal_module()) uses_core_ = true;
  if (!is_usual) uses_core_ = false;
  if (has(interface)) {
    is_passed_on[number(other->serial_)] = true;
    if (!other->has(interface)) exporters_are_reliable = false;
  }
  if (is_indexed) {
    uses_by_serial_.set(number(other->serial_), other);
  } else if (uses_.size() > long_list_of_uses) {
    for (Module* used : uses_) uses_by_serial_.set(number(used->serial_), used);
  }
}

void Module::forget_uses() {
  note_change();
  uses_.clear();
  uses_by_serial_.clear();
  uses_core_ = false;
  uses_only_interfaces_ = true;
}

void Module::empty() {
  variables_.for_each([](Symbol* /*symbol*/, Variable* variable) { assign(variable, Absent); });
  autoloads.clear();
  forget_uses();
}

void assign(Variable* variable, Value value) {
  if (watcher != nullptr) watcher->note_assignment(variable);
  if (variable->value == value) return;
  note_new_value(variable, value);
  if ((variable->flags & Variable::builtin) != 0) keep_as_built(variable);
  if ((variable->flags & Variable::inlined) != 0) outdate_uses_of(variable);
  variable->flags = 0;
  variable->value = value;
}

Module* current_module() { return thread.module; }
void set_current_module(Module* module) { thread.module = module; }

} // namespace lode
