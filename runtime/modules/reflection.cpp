// Modules and variables as a program sees them. What loads code is in boot/core/modules.scm.
#include "runtime/expander/expansion.h"
#include "runtime/modules/core.h"
#include "runtime/modules/link.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

template <class T> Value or_false(T* object) { return object != nullptr ? Value(object) : False; }

template <class T> Value list_of(const GcVector<T*>& objects) {
  ListBuilder result;
  for (const T* object : objects) result.add(object);
  return result.finish();
}

// #f stands for the root module, as in Guile.
Module* module_or_root(Value module) {
  return module.is_false() ? root_module() : expect<Module*>(module, 1);
}

Variable* observed(Module* module, Symbol* name, Variable* variable) {
  if (reflection_observer != nullptr) reflection_observer(module, name);
  return variable;
}

Variable* visible_variable(Module* module, Symbol* name) {
  return observed(module, name, module->find(name));
}

Variable* local_variable(Module* module, Symbol* name) {
  return observed(module, name, module->find_local(name));
}

bool is_bound(const Variable* variable) { return variable != nullptr && variable->is_bound(); }

[[noreturn]] void no_variable(Module* module, Symbol* name) {
  throw SchemeError("misc-error"_symbol, list(False, make_string("No variable named ~A in ~S"),
                                              list(name, module), False));
}

Value module_ref(Module* module, Symbol* name, std::optional<Value> otherwise) {
  const Variable* variable = visible_variable(module, name);
  if (is_bound(variable)) return variable->value;
  if (!otherwise) no_variable(module, name);
  return *otherwise;
}

Module* make_module(std::optional<Value> /*size*/, std::optional<Value> uses,
                    std::optional<Value> binder) {
  auto* module = make<Module>();
  for (const Value used : Elements(uses.value_or(Null))) module->use(expect<Module*>(used, 2));
  if (binder && binder->is_true()) module->set_binder(expect<Procedure>(*binder, 3).value);
  return module;
}

Value lasting_name(const Module* module) {
  return module->has(Module::anonymous) ? False : module->name;
}

// A question is (aspect public? . name), where the name is #f for the current module.
Value answer_about_module(Value question) {
  const Value name = cdr(cdr(question));
  Module* module =
      name.is_false() ? current_module() : ModuleReference{nullptr, module_key(name)}.seek();
  if (module != nullptr && car(cdr(question)).is_true()) module = module->public_interface;
  if (module == nullptr) return False;
  if (car(question) == "name"_symbol) return lasting_name(module);
  if (car(question) == "names"_symbol) return list_of(module->local_names());
  ListBuilder used;
  for (const Module* interface : module->uses()) used.add(lasting_name(interface));
  return used.finish();
}

// What a transformer expands to stays fresh only while this aspect of the module is the same.
Module* asked_about(Symbol* aspect, Module* module) {
  if (reflection_observer == nullptr) return module;
  Module* owner = module->has(Module::interface) && module->name.is_pair()
                      ? registered_module(module_key(module->name))
                      : nullptr;
  const bool is_public = owner != nullptr && owner->public_interface == module;
  if (!is_public) owner = module;
  const bool is_current =
      expansion->is_recorded && owner == expansion->module && owner == current_module();
  if (!is_current && (aspect == "name"_symbol || !is_known_by_name(owner))) return module;
  const Value question =
      cons(aspect, cons(Value::boolean(is_public), is_current ? False : owner->name));
  expansion->observer->note_answer("%answer-about-module"_symbol, question,
                                   answer_about_module(question));
  return module;
}

Value name_of(Module* module) {
  if (module->name.is_false()) {
    module->name = list(call(core_value("gensym")));
    module->flags |= Module::anonymous;
    register_module(module_key(module->name), module);
  }
  return module->name;
}

constexpr std::array variable_table{
    primitive("make-variable", "Return a new variable that holds VALUE.",
              [](Value value) { return make<Variable>(value); }),
    primitive("make-undefined-variable", "Return a new variable that has no value.",
              [] { return make<Variable>(); }),
    primitive("variable?", "Return true if OBJECT is a variable.",
              [](Value object) { return object.is<Variable>(); }),
    primitive("variable-bound?", "Return true if VARIABLE has a value.",
              [](Variable* variable) { return variable->is_bound(); }),
    primitive("variable-ref", "Return the value of VARIABLE.",
              [](Variable* variable) {
                if (!variable->is_bound()) misc_error("Unbound variable: ~S", list(variable));
                return variable->value;
              }),
    primitive("variable-set!", "Give VARIABLE the value VALUE.",
              [](Variable* variable, Value value) { assign(variable, value); }),
    primitive("variable-unset!", "Take away the value of VARIABLE.",
              [](Variable* variable) { assign(variable, Absent); }),
};
LODE_PRIMITIVES(variable_table);

constexpr std::array binding_table{
    primitive("module-variable", "Return the variable that NAME stands for in MODULE, or #f.",
              [](Value module, Symbol* name) {
                return or_false(visible_variable(module_or_root(module), name));
              }),
    primitive("module-local-variable", "Return MODULE's own variable for NAME, or #f.",
              [](Value module, Symbol* name) {
                return or_false(local_variable(module_or_root(module), name));
              }),
    primitive("module-ensure-local-variable!",
              "Return MODULE's own variable for NAME, made if need be.",
              [](Module* module, Symbol* name) { return module->ensure_local(name); }),
    primitive("module-make-local-var!", "Return MODULE's own variable for NAME, made if need be.",
              [](Module* module, Symbol* name) { return module->ensure_local(name); }),
    primitive("module-import-interface", "Return the module from which MODULE has NAME, or #f.",
              [](Module* module, Symbol* name) { return or_false(module->provider(name)); }),
    primitive(
        "module-defined?", "Return true if NAME has a value in MODULE.",
        [](Module* module, Symbol* name) { return is_bound(visible_variable(module, name)); }),
    primitive(
        "module-bound?", "Return true if NAME has a value in MODULE.",
        [](Module* module, Symbol* name) { return is_bound(visible_variable(module, name)); }),
    primitive("module-locally-bound?", "Return true if MODULE itself gives NAME a value.",
              [](Module* module, Symbol* name) { return is_bound(local_variable(module, name)); }),
    primitive("defined?", "Return true if NAME has a value in MODULE, or else the current module.",
              [](Symbol* name, std::optional<Module*> module) {
                return is_bound(visible_variable(module.value_or(current_module()), name));
              }),
    primitive("module-ref", "Return the value of NAME in MODULE, or else DEFAULT.",
              [](Module* module, Symbol* name, std::optional<Value> otherwise) {
                return module_ref(module, name, otherwise);
              }),
    primitive("module-set!", "Give the variable NAME, which MODULE already has, the value VALUE.",
              [](Module* module, Symbol* name, Value value) {
                Variable* variable = module->find(name);
                if (variable == nullptr) no_variable(module, name);
                assign(variable, value);
              }),
    primitive("module-define!", "Define NAME as VALUE in MODULE.",
              [](Module* module, Symbol* name, Value value) { module->define(name, value); }),
    primitive("define!", "Define NAME as VALUE in the current module, and return the variable.",
              [](Symbol* name, Value value) { return current_module()->define(name, value); }),
    primitive(
        "module-add!", "Make NAME stand for VARIABLE in MODULE.",
        [](Module* module, Symbol* name, Variable* variable) { module->add(name, variable); }),
    primitive("module-remove!", "Remove MODULE's own variable for NAME.",
              [](Module* module, Symbol* name) { module->remove(name); }),
    primitive(
        "module-export!", "Export NAMES, each a symbol or (inside . outside), from MODULE.",
        [](Module* module, Value names) { module->export_names(names, ExportKind::Local, false); }),
    primitive(
        "module-replace!", "Export NAMES from MODULE, so that they win over other imports.",
        [](Module* module, Value names) { module->export_names(names, ExportKind::Local, true); }),
    internal("%export!", "Export NAMES from the current module.",
             [](Value names) { current_module()->export_names(names, ExportKind::Local, false); }),
    internal("%re-export!",
             "Export NAMES, which MODULE imports; with REPLACE?, as module-replace!.",
             [](Module* module, Value names, bool replaces) {
               module->export_names(names, ExportKind::Imported, replaces);
             }),
    internal("%share-binding!", "Let TO have FROM's NAME as NEW-NAME. Return #f if FROM has none.",
             [](Module* from, Symbol* name, Module* to, Symbol* new_name) {
               Variable* variable = from->find(name);
               if (variable != nullptr) to->add(new_name, variable);
               if (from->replaces(name)) to->mark_replacing(new_name);
               return variable != nullptr;
             }),
    internal("%add-autoload!", "Let MODULE's NAME stand for ORIGINAL of the module named SOURCE.",
             [](Module* module, Symbol* name, Value source, Symbol* original) {
               module->autoloads.set(name, make<Autoload>(source, original));
             }),
    internal(
        "%module-names", "Return the names of MODULE's own variables, sorted.",
        [](Module* module) { return list_of(asked_about("names"_symbol, module)->local_names()); }),
    internal("%answer-about-module", "Answer again a QUESTION that a transformer asked.",
             [](Value question) { return answer_about_module(question); }),
};
LODE_PRIMITIVES(binding_table);

constexpr std::array module_table{
    primitive("make-module", "Return a new module that imports from USES and asks BINDER.",
              [](std::optional<Value> size, std::optional<Value> uses,
                 std::optional<Value> binder) { return make_module(size, uses, binder); }),
    primitive("module?", "Return true if OBJECT is a module.",
              [](Value object) { return object.is<Module>(); }),
    primitive("current-module", "Return the module in which top-level forms are evaluated.",
              [] { return current_module(); }),
    primitive("interaction-environment", "Return the current module.",
              [] { return current_module(); }),
    primitive("set-current-module", "Make MODULE the current module, and return the former one.",
              [](Module* module) {
                Module* former = current_module();
                set_current_module(module);
                return former;
              }),
    definition("the-root-module", [] { return root_module(); }),
    definition("the-scm-module", [] { return root_module(); }),
    primitive("module-name", "Return the name of MODULE, making one up if it has none.",
              [](Module* module) { return name_of(asked_about("name"_symbol, module)); }),
    primitive("set-module-name!", "Set the name of MODULE.",
              [](Module* module, Value name) { module->name = name; }),
    primitive("module-kind", "Return the kind of MODULE, such as directory or interface.",
              [](Module* module) { return module->kind; }),
    primitive("set-module-kind!", "Set the kind of MODULE.",
              [](Module* module, Value kind) {
                module->kind = kind;
                if (kind == "interface"_symbol || kind == "custom-interface"_symbol)
                  module->become_interface();
              }),
    primitive("module-filename", "Return the name of the file that defined MODULE, or #f.",
              [](Module* module) { return module->filename; }),
    primitive("set-module-filename!", "Set the name of the file that defined MODULE.",
              [](Module* module, Value file) { module->filename = file; }),
    primitive("module-version", "Return the version of MODULE, a list of numbers, or #f.",
              [](Module* module) { return module->version; }),
    primitive("set-module-version!", "Set the version of MODULE.",
              [](Module* module, Value version) { module->version = version; }),
    primitive("module-binder", "Return the procedure that MODULE asks for missing names, or #f.",
              [](Module* module) { return module->binder; }),
    primitive("set-module-binder!", "Set the procedure that MODULE asks for missing names.",
              [](Module* module, Value binder) { module->set_binder(binder); }),
    primitive("module-public-interface", "Return the module that holds MODULE's exports, or #f.",
              [](Module* module) { return or_false(module->public_interface); }),
    primitive("set-module-public-interface!", "Set the module that holds MODULE's exports.",
              [](Module* module, Value interface) {
                module->public_interface =
                    interface.is_false() ? nullptr : expect<Module*>(interface, 2);
              }),
    internal("%ensure-interface!", "Return MODULE's public interface, made if need be.",
             [](Module* module) { return module->ensure_interface(); }),
    primitive("module-uses", "Return the modules from which MODULE imports.",
              [](Module* module) { return list_of(asked_about("uses"_symbol, module)->uses()); }),
    primitive("set-module-uses!", "Make MODULE import from just the modules in USES.",
              [](Module* module, Value uses) {
                module->forget_uses();
                for (const Value used : Elements(uses)) module->use(expect<Module*>(used, 2));
              }),
    primitive("module-use!", "Make MODULE import from INTERFACE.",
              [](Module* module, Module* interface) { module->use(interface); }),
    internal("%module-properties", "Return the alist that the core keeps for MODULE.",
             [](Module* module) { return module->properties; }),
    internal("%set-module-properties!", "Set the alist that the core keeps for MODULE.",
             [](Module* module, Value properties) { module->properties = properties; }),
    internal("%registered-module", "Return the module that has the name NAME, or #f.",
             [](Value name) { return or_false(registered_module(module_key(name))); }),
    internal("%register-module!", "Let NAME stand for MODULE, or if that is #f for none.",
             [](Value name, Value module) {
               register_module(module_key(name), module.try_as<Module>());
             }),
    internal("%all-modules", "Return the modules that have names, the oldest first.",
             [] {
               GcVector<Module*> modules = registered_modules();
               std::erase_if(modules,
                             [](Module* module) { return module->has(Module::anonymous); });
               return list_of(modules);
             }),
};
LODE_PRIMITIVES(module_table);

} // namespace
} // namespace lode
