// Modules: tables of variables that import from each other. An interface is a module too, and
// shares the variables of the module that it stands for. Nothing here knows where a module's code
// comes from.
#pragma once

#include "runtime/modules/changes.h"
#include "runtime/modules/duplicates.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

#include <optional>

namespace lode {

struct Scope;

enum class Lookup : std::uint8_t {
  Peek, // runs no code of a program's: an autoload is not found, and a value may still be missing
  Full,
};

// An import whose module is loaded when the name is first looked up.
struct Autoload {
  Value module_name;
  Symbol* name; // in that module
  Variable* variable = nullptr;

  // What the expander has learnt without the variable.
  enum class Outlook : std::uint8_t { Unknown, NoMacro, FailsToLoad };
  Outlook outlook = Outlook::Unknown;
};

enum class ExportKind : std::uint8_t { Local, Imported };

struct Module : Tagged<Type::Module> {
  static constexpr const char* expected = "module";
  static constexpr std::uint8_t interface = 1;
  static constexpr std::uint8_t builtin = 2;      // defined by a file of lode's own library
  static constexpr std::uint8_t anonymous = 4;    // any name that it has was made up in this run
  static constexpr std::uint8_t searching = 8;    // modules may use each other in a circle
  static constexpr std::uint8_t imported = 16;    // a program has asked for it by name
  static constexpr std::uint8_t exports_all = 32; // whatever it comes to define

  Value name = False;
  Symbol* key = nullptr; // in the registry
  Value kind = False;
  Value filename = False;
  Value version = False;
  Value binder = False; // (lambda (module name define?) ...) gives a variable or #f
  Value properties = Null;
  Module* public_interface = nullptr;
  Scope* scope = nullptr; // the expander's, once it has needed one
  IdentityMap<Symbol*, Autoload*> autoloads;
  std::optional<DuplicatePolicy> duplicates;

  Module();

  bool has(std::uint8_t flag) const { return (flags & flag) != 0; }

  Variable* find_local(Symbol* symbol, Lookup lookup = Lookup::Full);
  Variable* find(Symbol* symbol, Lookup lookup = Lookup::Full);
  // The module in which find() finds the name, or null.
  Module* provider(Symbol* symbol);
  // For a name that find() has not found: raises if that is because two imports give it.
  void refuse_if_ambiguous(Symbol* symbol);
  // As find(), for code that will keep the variable. A later definition that hides it outdates
  // that code.
  Variable* find_for_link(Symbol* symbol, Lookup lookup);

  // Whether some code may have kept another variable for the name than this one.
  bool has_other_link(Symbol* symbol, const Variable* variable) const;

  Variable* ensure_local(Symbol* symbol);
  Variable* define(Symbol* symbol, Value value);
  void add(Symbol* symbol, Variable* variable);
  void remove(Symbol* symbol);
  void reserve(std::size_t count) { variables_.reserve(variables_.size() + count); }
  // In an order that is the same in every run.
  GcVector<Symbol*> local_names();

  Value aspect(ModuleAspect which);
  // To be called before one of its public members is changed.
  void note_change();

  Module* ensure_interface();
  // Each name is a symbol, or (inside . outside).
  void export_names(Value names, ExportKind export_kind, bool replacing);

  void export_all();
  void set_binder(Value procedure);
  void become_interface();
  // A name that an interface replaces wins over other imports of it. Otherwise the last import
  // wins, unless `duplicates` says differently.
  void mark_replacing(Symbol* symbol);
  // Takes all of the other's own variables but the hidden ones, each under the prefix and its name.
  void share_all(const Module& other, std::string_view prefix, Value hidden);
  bool replaces(Symbol* symbol) const { return replacements_.find(symbol) != nullptr; }

  const GcVector<Module*>& uses() const { return uses_; }
  void use(Module* other);
  void forget_uses();

  // Takes away every value and import, but keeps the variables, which importers may share.
  void empty();

private:
  struct Import {
    Module* from;
    Variable* variable;
    Module* rival = nullptr; // gives the name too, so that there is no variable
  };
  Import find_import(Symbol* symbol, Lookup lookup);
  Import search_uses(Symbol* symbol, Lookup lookup);
  Import choose_import(Symbol* symbol, Lookup lookup, DuplicatePolicy policy);
  Variable* ask_binder(Symbol* symbol);
  bool leaves_to_core(const Symbol* symbol) const {
    return (symbol->flags & Symbol::in_a_module) == 0 && uses_core_ && !has_binders;
  }
  bool is_plain_interface() const;
  void note_export(Symbol* symbol) const;

  IdentityMap<Symbol*, Variable*> variables_;
  IdentityMap<Symbol*, bool> replacements_;
  IdentityMap<Symbol*, Variable*> linked_imports_; // the first that each name was linked to
  GcVector<Module*> uses_;
  IdentityMap<std::uint64_t, Module*> uses_by_serial_; // only for a long list
  ModuleSerial serial_;
  std::uint16_t binder_calls_ = 0; // that are under way
  bool uses_only_interfaces_ = true;
  bool uses_core_ = false; // first, and then only interfaces
};

// Changes a top-level variable, and outdates the code that was specialised to its value.
void assign(Variable* variable, Value value);

// Set while a file is compiled and not run. It may give a value to a variable that lacks one.
inline void (*supply_value)(Variable* variable) = nullptr;

// For a variable, or null, whose value is wanted.
inline bool has_value(Variable* variable) {
  if (variable == nullptr) return false;
  if (!variable->is_bound() && supply_value != nullptr) supply_value(variable);
  return variable->is_bound();
}

Module* current_module();
void set_current_module(Module* module);

// Makes a module the current one until the end of a C++ scope.
class InModule {
public:
  explicit InModule(Module* module) : former_(current_module()) { set_current_module(module); }
  InModule(const InModule&) = delete;
  InModule& operator=(const InModule&) = delete;
  ~InModule() { set_current_module(former_); }

private:
  Module* former_;
};

} // namespace lode
