#include "loader/cache/digest.h"

#include "runtime/collections/hash_table.h"
#include "runtime/compiler/stored.h"
#include "runtime/expander/expander.h"
#include "runtime/modules/core.h"
#include "runtime/numbers/number.h"
#include "runtime/numbers/number_text.h"
#include "runtime/ports/port.h"
#include "runtime/records/procedures.h"
#include "runtime/values/fluid.h"
#include "runtime/values/hash.h"
#include "runtime/vm/procedures.h"

namespace lode {
namespace {

constexpr Digest a_renamed_variable = 2;
constexpr Digest call_with_values = 3;

// lode's own procedures are not looked into, so the state that they keep for a program is listed.
struct KeptState {
  std::string_view procedure;
  std::string_view variable;
};
constexpr auto kept_states = std::to_array<KeptState>({
    {"provided?", "*features*"},
    {"feature?", "*features*"},
    {"symbol-property", "symbol-property-lists"},
    {"symbol-pref", "symbol-property-lists"},
    {"set-symbol-property!", "symbol-property-lists"},
    {"symbol-pset!", "symbol-property-lists"},
    {"symbol-property-remove!", "symbol-property-lists"},
    {"symbol-fref", "symbol-functions"},
    {"symbol-fset!", "symbol-functions"},
    {"object-property", "object-property-table"},
    {"object-properties", "object-property-table"},
    {"set-object-property!", "object-property-table"},
    {"set-object-properties!", "object-property-table"},
});

constexpr auto names_that_steer_loading = std::to_array<std::string_view>(
    {"%load-path", "%load-compiled-path", "%load-extensions", "%add-to-load-path", "%load-beside",
     "load-in-vicinity", "load-from-path", "primitive-load", "primitive-load-path", "require",
     "add-file-search-path!", "remove-file-search-path!", "chdir", "read-hash-extend",
     "read-enable", "read-disable", "read-options", "set-read-option!"});

constexpr auto names_that_change_the_process = std::to_array<std::string_view>(
    {"setenv", "putenv", "unsetenv", "chdir", "%add-to-load-path", "read-hash-extend",
     "read-enable", "read-disable", "set-read-option!", "define!", "module-define!", "module-set!",
     "module-add!", "module-use!", "module-use-interfaces!", "module-export!", "module-re-export!",
     "provide"});

struct CodeSummary {
  Digest bytes;
  GcVector<GlobalName> globals{};
  GcVector<Value> file_names{};
};

void summarise(const Code* code, CodeSummary& summary);

void summarise(const Expression& expression, CodeSummary& summary) {
  check_native_stack();
  if (expression.global != nullptr) summary.globals.push_back(*expression.global);
  if (expression.form == Form::Constant && expression.number != 0)
    summary.file_names.push_back(expression.value);
  if (expression.form == Form::Lambda) summarise(expression.value.as<Code>(), summary);
  for (const Expression& part : expression.parts) summarise(part, summary);
}

void summarise(const Code* code, CodeSummary& summary) {
  const ArenaScope scratch;
  for (const DecodedClause& clause : decode_procedure(code).clauses)
    summarise(clause.body, summary);
}

const CodeSummary& summary_of(const Code* code) {
  static IdentityMap<const Code*, CodeSummary*> summaries;
  if (CodeSummary** known = summaries.find(code)) return **known;
  auto* summary = make<CodeSummary>(hash_bytes(code->stored()));
  summarise(code, *summary);
  summaries.set(code, summary);
  return *summary;
}

bool is_builtin(const Module* module) { return module != nullptr && module->has(Module::builtin); }

// The module being loaded into is not named, so that a script may be loaded into any.
Digest module_digest(ModuleReference reference, const Module* home) {
  const Module* module = reference.peek();
  if (module == home) return 0;
  const Symbol* key = module == nullptr          ? reference.key
                      : is_known_by_name(module) ? module->key
                                                 : nullptr;
  return key != nullptr ? hash_bytes(key->name()) : 1;
}

class Digester {
public:
  explicit Digester(const Module* home) : home_(home) {}

  void add_variable(const GlobalName& name) {
    Module* module = name.module.seek();
    if (module != nullptr && name.is_public) module = module->public_interface;
    const Variable* variable = module != nullptr ? module->find(name.name) : nullptr;
    if (variable == nullptr || (variable->flags & Variable::builtin) == 0)
      result_.reads_program_state = true;
    else
      add_builtin(name.name->name());
    if (std::ranges::count(names_that_steer_loading, name.name->name()) != 0)
      result_.steers_loading = true;
    waiting_.push_back(variable != nullptr ? Value(variable) : Absent);
  }

  void add(Value value) { waiting_.push_back(value); }

  ValueDigest finish() {
    while (!waiting_.empty()) {
      const Value next = waiting_.back();
      waiting_.pop_back();
      visit(next);
    }
    if (is_whole_) result_.digest = digest_;
    return std::move(result_);
  }

private:
  void mix(std::uint64_t part) {
    digest_ = hash_bytes({reinterpret_cast<const char*>(&part), sizeof part}, digest_);
  }
  void mix(std::string_view text) { digest_ = hash_bytes(text, digest_); }
  void add_all(std::span<const Value> values) {
    mix(values.size());
    waiting_.insert(waiting_.end(), values.begin(), values.end());
  }

  void add_builtin(std::string_view procedure) {
    if (std::ranges::count(names_that_change_the_process, procedure) != 0)
      result_.changes_process = true;
    const auto* kept = std::ranges::find(kept_states, procedure, &KeptState::procedure);
    if (kept == kept_states.end()) return;
    result_.reads_program_state = true;
    add(core_value(kept->variable));
  }

  void visit(Value value) {
    if (!value.is_pointer()) return mix(value.bits());
    if (const auto* symbol = value.try_as<Symbol>()) return mix(symbol->name());
    if (const std::size_t* order = seen_.find(value)) return mix(~*order);
    seen_.set(value, seen_.size());
    if (value.is_pair()) return add_all(std::array{cdr(value), car(value)});
    if (value.is_closure()) return visit_closure(value.as<Closure>());
    if (auto* record = value.try_as<Record>()) {
      add(record->tagged_type);
      return add_all(record->fields());
    }
    mix(static_cast<std::uint64_t>(value.as<Object>()->type));
    if (is_number(value)) return mix(number_to_string(value));
    visit_object(value);
  }

  void visit_object(Value value) {
    switch (value.as<Object>()->type) {
    case Type::Keyword: return add(value.as<Keyword>()->symbol);
    case Type::String: return mix(to_utf8(value.as<String>()));
    case Type::Vector: return add_all(value.as<Vector>()->elements());
    case Type::Bytevector:
      return mix({reinterpret_cast<const char*>(value.as<Bytevector>()->bytes().data()),
                  value.as<Object>()->size});
    case Type::Variable: return visit_variable(value.as<Variable>());
    case Type::Primitive: return mix(value.as<Primitive>()->name);
    case Type::RecordType:
      return add_all(
          std::array<Value, 2>{value.as<RecordType>()->name, value.as<RecordType>()->fields});
    case Type::RecordProcedure: {
      const auto* procedure = value.as<RecordProcedure>();
      mix(std::uint64_t{procedure->size} << 8 | static_cast<std::uint8_t>(procedure->role));
      if (procedure->argument_fields != nullptr) add(procedure->argument_fields);
      return add(procedure->record_type);
    }
    case Type::Parameter:
      return add_all(
          std::array<Value, 2>{value.as<Parameter>()->fluid, value.as<Parameter>()->converter});
    case Type::Applicable:
      return add_all(std::array{value.as<Applicable>()->procedure, value.as<Applicable>()->setter});
    case Type::Fluid: return add(value.as<Fluid>()->value);
    case Type::Module: return mix(module_digest({value.as<Module>()}, home_));
    case Type::Syntax: return visit_syntax(value.as<Syntax>());
    case Type::Macro: return visit_macro(value.as<Macro>());
    case Type::HashTable: return visit_table(value.as<HashTable>());
    case Type::Code: return visit_code(value.as<Code>());
    case Type::Port: // what it has yet to give is unknown
      if (value.as<Port>()->is_input() && value.as<Port>()->is_open()) is_whole_ = false;
      return;
    default:
      return visit_opaque(value.try_as<Tagged<Type::Opaque>>() != nullptr ? value.as<Opaque>()
                                                                          : nullptr);
    }
  }

  void visit_opaque(Opaque* object) {
    if (object == nullptr || object->kind_of_object->content == nullptr) {
      is_whole_ = false;
      return;
    }
    mix(object->kind_of_object->name);
    add(object->kind_of_object->content(*object));
  }

  // Of lode's own variables, only the settings vary: paths and flags.
  void visit_variable(const Variable* variable) {
    const Value value = variable->value;
    if (!variable->is_bound()) result_.unbound.push_back(variable);
    const bool is_setting = !value.is_pointer() || value.is_pair() || value.is<String>();
    if ((variable->flags & Variable::builtin) != 0 && !is_setting) return mix(variable->size);
    add(value);
  }

  void visit_closure(Closure* closure) {
    add(closure->code);
    add(given_to(closure));
    add_all({closure->free(), closure->code->capture_count});
  }

  void visit_code(const Code* code) {
    if (code->origin->is_builtin) return mix(code->stored());
    const CodeSummary& summary = summary_of(code);
    mix(summary.bytes);
    mix(module_digest({code->origin->home}, home_));
    result_.modules.push_back(code->origin->home);
    if (code->origin->live_constants != nullptr) add(code->origin->live_constants);
    add_all(summary.file_names);
    for (const GlobalName& name : summary.globals) add_variable(name);
  }

  void visit_syntax(const Syntax* syntax) {
    for (const Context* context = syntax->context; context != nullptr; context = context->parent) {
      mix(context->marks);
      mix(module_digest(context->scope->module, home_));
    }
    add(syntax->datum);
  }

  void visit_macro(Macro* macro) {
    mix(std::uint64_t{macro->is_parameter} * 2 + std::uint64_t{macro->takes_assignment});
    if (macro->kind == MacroKind::Rules) {
      add(macro->rules());
      mix(module_digest(macro->scope->module, home_));
    } else {
      add(macro->kind == MacroKind::Procedure ? macro->transformer : macro->name);
    }
  }

  void visit_table(const HashTable* table) {
    mix(table->count());
    for (HashTable::Position position = 0; position < table->end(); ++position)
      if (table->key_at(position) != Absent)
        add_all(std::array{table->key_at(position), table->value_at(position)});
  }

  const Module* home_;
  ValueDigest result_;
  Digest digest_ = 0;
  bool is_whole_ = true;
  GcVector<Value> waiting_;
  IdentityMap<Value, std::size_t> seen_;
};

Digest macro_digest(Macro* macro, const Module* home) {
  const std::uint64_t traits =
      std::uint64_t{macro->is_parameter} * 2 + std::uint64_t{macro->takes_assignment};
  const Digest seed =
      module_digest({macro->home != nullptr ? macro->home : internal_module()}, home) + traits;
  if (macro->kind != MacroKind::Rules || is_builtin(macro->home))
    return hash_bytes(macro->name != nullptr ? macro->name->name() : "", seed);
  if (macro->origin != nullptr && macro->origin->live_constants == nullptr)
    return hash_bytes(macro->stored_rules, seed);
  // Rules that cannot be looked into get a digest that no other run has.
  return value_digest(macro, home).digest.value_or(Value(macro).bits());
}

} // namespace

Digest meaning_digest(const Symbol* name, const Variable* variable, const Module* home) {
  if (variable == nullptr) return a_variable;
  if (auto* macro = variable->value.try_as<Macro>()) {
    if (macro->home == internal_module() && macro->name == name) return the_core_macro_of_that_name;
    return macro_digest(macro, home);
  }
  if (variable->value.is<Primitive>() && is_call_with_values(variable)) return call_with_values;
  return is_renamed(variable, name) ? a_renamed_variable : a_variable;
}

ValueDigest value_digest(Value value, const Module* home) {
  Digester digester(home);
  digester.add(value);
  return digester.finish();
}

ValueDigest variable_digest(const GlobalName& name, const Module* home) {
  Digester digester(home);
  const Variable* variable = variable_meant(name);
  // A macro's own variable is no state of the program's; those that its transformer reads are.
  if (variable != nullptr && variable->value.is<Macro>()) {
    digester.add(variable);
  } else {
    digester.add_variable(name);
  }
  return digester.finish();
}

const GcVector<GlobalName>& globals_of(const Code* code) { return summary_of(code).globals; }

} // namespace lode
