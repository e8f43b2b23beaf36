// Modules and variables as a program sees them. What loads code is in boot/core/modules.scm.
#include "runtime/modules/core.h"
#include "runtime/modules/link.h"
#include "runtime/modules/observers.h"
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

Variable* visible_variable(Module* module, Symbol* name, Interest interest) {
  Variable* variable = module->find(name);
  if (watcher != nullptr) watcher->note_lookup(module, name, interest, Reach::Imports);
  if (variable == nullptr) module->refuse_if_ambiguous(name);
  return variable;
}

Variable* local_variable(Module* module, Symbol* name, Interest interest) {
  if (watcher != nullptr) watcher->note_lookup(module, name, interest, Reach::Own);
  return module->find_local(name);
}

Variable* ensured_variable(Module* module, Symbol* name) {
  if (watcher != nullptr) watcher->note_lookup(module, name, Interest::Identity, Reach::Own);
  const bool is_new = has_observed_modules && module->find_local(name, Lookup::Peek) == nullptr;
  Variable* variable = module->ensure_local(name);
  if (is_new) announce_change(module, name);
  return variable;
}

void import_into(Module* module, Module* interface) {
  const std::size_t known = module->uses().size();
  module->use(interface);
  if (module->uses().size() != known) announce_change(module, nullptr);
}

bool is_bound(Variable* variable, Interest interest) {
  if (watcher != nullptr) watcher->note_variable(variable, interest);
  return has_value(variable);
}

bool is_visibly_bound(Module* module, Symbol* name) {
  return has_value(visible_variable(module, name, Interest::Boundness));
}

[[noreturn]] void no_variable(Module* module, Symbol* name) {
  throw SchemeError("misc-error"_symbol, list(False, make_string("No variable named ~A in ~S"),
                                              list(name, module), False));
}

Value module_ref(Module* module, Symbol* name, std::optional<Value> otherwise) {
  Variable* variable = visible_variable(module, name, Interest::Content);
  if (has_value(variable)) return variable->value;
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

Value aspect_of(Module* module, ModuleAspect aspect) {
  if (watcher != nullptr) watcher->note_aspect(module, aspect);
  return module->aspect(aspect);
}

template <ModuleAspect aspect>
constexpr auto get = [](Module* module) { return aspect_of(module, aspect); };

template <Value Module::*member>
constexpr auto set = [](Module* module, Value value) {
  module->note_change();
  module->*member = value;
};

bool share_binding(Module* from, Symbol* name, Module* to, Symbol* new_name) {
  Variable* variable = visible_variable(from, name, Interest::Identity);
  if (variable != nullptr) to->add(new_name, variable);
  if (from->replaces(name)) to->mark_replacing(new_name);
  return variable != nullptr;
}

Value registered_as(Value name) {
  const Value module = or_false(registered_module(module_key(name)));
  if (watcher != nullptr) watcher->note_answer("%registered-module", list(name), module);
  return module;
}

Value name_of(Module* module) {
  if (module->name.is_false()) {
    module->name = list(call(core_value("gensym")));
    module->flags |= Module::anonymous;
    register_module(module_key(module->name), module);
  }
  return aspect_of(module, ModuleAspect::Name);
}

constexpr std::array variable_table{
    primitive("make-variable", Effect::None, "(value) Return a new variable that holds VALUE.",
              [](Value value) { return make<Variable>(value); }),
    primitive("make-undefined-variable", Effect::None, "Return a new variable that has no value.",
              [] { return make<Variable>(); }),
    primitive("variable?", Effect::None, "(object) Return true if OBJECT is a variable.",
              [](Value object) { return object.is<Variable>(); }),
    primitive("variable-bound?", Effect::Reports, "(variable) Return true if VARIABLE has a value.",
              [](Variable* variable) { return is_bound(variable, Interest::Boundness); }),
    primitive("variable-ref", Effect::Reports, "(variable) Return the value of VARIABLE.",
              [](Variable* variable) {
                if (!is_bound(variable, Interest::Content))
                  misc_error("Unbound variable: ~S", list(variable));
                return variable->value;
              }),
    primitive("variable-set!", Effect::Reports, "(variable value) Give VARIABLE the value VALUE.",
              [](Variable* variable, Value value) { assign(variable, value); }),
    primitive("variable-unset!", Effect::Reports, "(variable) Take away the value of VARIABLE.",
              [](Variable* variable) { assign(variable, Absent); }),
};
LODE_PRIMITIVES(variable_table);

constexpr std::array binding_table{
    primitive("module-variable", Effect::Reports,
              "(module name) Return the variable that NAME stands for in MODULE, or #f.",
              [](Value module, Symbol* name) {
                return or_false(visible_variable(module_or_root(module), name, Interest::Identity));
              }),
    primitive("module-local-variable", Effect::Reports,
              "(module name) Return MODULE's own variable for NAME, or #f.",
              [](Value module, Symbol* name) {
                return or_false(local_variable(module_or_root(module), name, Interest::Identity));
              }),
    primitive("module-ensure-local-variable!", Effect::Reports,
              "(module name) Return MODULE's own variable for NAME, made if need be.",
              [](Module* module, Symbol* name) { return ensured_variable(module, name); }),
    primitive("module-make-local-var!", Effect::Reports,
              "(module name) Return MODULE's own variable for NAME, made if need be.",
              [](Module* module, Symbol* name) { return ensured_variable(module, name); }),
    primitive("module-import-interface", Effect::Unkept,
              "(module name) Return the module from which MODULE has NAME, or #f.",
              [](Module* module, Symbol* name) { return or_false(module->provider(name)); }),
    primitive("module-defined?", Effect::Reports,
              "(module name) Return true if NAME has a value in MODULE.",
              [](Module* module, Symbol* name) { return is_visibly_bound(module, name); }),
    primitive("module-bound?", Effect::Reports,
              "(module name) Return true if NAME has a value in MODULE.",
              [](Module* module, Symbol* name) { return is_visibly_bound(module, name); }),
    primitive("module-locally-bound?", Effect::Reports,
              "(module name) Return true if MODULE itself gives NAME a value.",
              [](Module* module, Symbol* name) {
                return has_value(local_variable(module, name, Interest::Boundness));
              }),
    primitive(
        "defined?", Effect::Reports,
        "(name module) Return true if NAME has a value in MODULE, or else the current module.",
        [](Symbol* name, std::optional<Module*> module) {
          return is_visibly_bound(module.value_or(current_module()), name);
        }),
    primitive("module-ref", Effect::Reports,
              "(module name default) Return the value of NAME in MODULE, or else DEFAULT.",
              [](Module* module, Symbol* name, std::optional<Value> otherwise) {
                return module_ref(module, name, otherwise);
              }),
    primitive(
        "module-set!", Effect::Reports,
        "(module name value) Give the variable NAME, which MODULE already has, the value VALUE.",
        [](Module* module, Symbol* name, Value value) {
          Variable* variable = visible_variable(module, name, Interest::Identity);
          if (variable == nullptr) no_variable(module, name);
          assign(variable, value);
        }),
    primitive("module-define!", Effect::Reports,
              "(module name value) Define NAME as VALUE in MODULE.",
              [](Module* module, Symbol* name, Value value) { module->define(name, value); }),
    primitive("define!", Effect::Reports,
              "(name value) Define NAME as VALUE in the current module, and return the variable.",
              [](Symbol* name, Value value) { return current_module()->define(name, value); }),
    primitive("module-add!", Effect::Reports,
              "(module name variable) Make NAME stand for VARIABLE in MODULE.",
              [](Module* module, Symbol* name, Variable* variable) {
                module->add(name, variable);
                announce_change(module, name);
              }),
    primitive("module-remove!", Effect::Reports,
              "(module name) Remove MODULE's own variable for NAME.",
              [](Module* module, Symbol* name) {
                module->remove(name);
                announce_change(module, name);
              }),
    primitive(
        "module-export!", Effect::Reports,
        "(module names) Export NAMES, each a symbol or (inside . outside), from MODULE.",
        [](Module* module, Value names) { module->export_names(names, ExportKind::Local, false); }),
    primitive(
        "module-replace!", Effect::Reports,
        "(module names) Export NAMES from MODULE, so that they win over other imports.",
        [](Module* module, Value names) { module->export_names(names, ExportKind::Local, true); }),
    primitive("module-export-all!", Effect::Reports,
              "(module) Export all that MODULE has defined, and all that it defines later.",
              [](Module* module) { module->export_all(); }),
    internal("%export!", Effect::Reports, "Export NAMES from the current module.",
             [](Value names) { current_module()->export_names(names, ExportKind::Local, false); }),
    internal("%re-export!", Effect::Reports,
             "Export NAMES, which MODULE imports; with REPLACE?, as module-replace!.",
             [](Module* module, Value names, bool replaces) {
               module->export_names(names, ExportKind::Imported, replaces);
             }),
    internal("%share-binding!", Effect::Reports,
             "Let TO have FROM's NAME as NEW-NAME. Return #f if FROM has none.",
             [](Module* from, Symbol* name, Module* to, Symbol* new_name) {
               return share_binding(from, name, to, new_name);
             }),
    internal("%share-all!", Effect::None,
             "Let TO have all of FROM's names but the HIDDEN, after PREFIX. Return #f, and do "
             "nothing, unless FROM is a plain table of names and no macro is being watched.",
             [](Module* from, Module* to, Symbol* prefix, Value hidden) {
               if (watcher != nullptr || !from->has(Module::interface) || !from->uses().empty() ||
                   from->binder.is_true())
                 return false;
               to->share_all(*from, prefix->name(), hidden);
               return true;
             }),
    internal("%add-autoload!", Effect::Reports,
             "Let MODULE's NAME stand for ORIGINAL of the module named SOURCE.",
             [](Module* module, Symbol* name, Value source, Symbol* original) {
               module->note_change();
               note_unforeseeable(name);
               module->autoloads.set(name, make<Autoload>(source, original));
             }),
    internal("%module-names", Effect::Reports,
             "Return the names of MODULE's own variables, sorted.", get<ModuleAspect::Names>),
};
LODE_PRIMITIVES(binding_table);

constexpr std::array module_table{
    primitive("make-module", Effect::Reports,
              "(size uses binder) Return a new module that imports from USES and asks BINDER.",
              [](std::optional<Value> size, std::optional<Value> uses,
                 std::optional<Value> binder) { return make_module(size, uses, binder); }),
    primitive("module?", Effect::None, "(object) Return true if OBJECT is a module.",
              [](Value object) { return object.is<Module>(); }),
    primitive("current-module", Effect::None,
              "Return the module in which top-level forms are evaluated.",
              [] { return current_module(); }),
    primitive("interaction-environment", Effect::None, "Return the current module.",
              [] { return current_module(); }),
    primitive("set-current-module", Effect::None,
              "(module) Make MODULE the current module, and return the former one.",
              [](Module* module) {
                Module* former = current_module();
                set_current_module(module);
                return former;
              }),
    definition("the-root-module", [] { return root_module(); }),
    definition("the-scm-module", [] { return root_module(); }),
    primitive("module-name", Effect::Reports,
              "(module) Return the name of MODULE, making one up if it has none.",
              [](Module* module) { return name_of(module); }),
    primitive("set-module-name!", Effect::Reports, "(module name) Set the name of MODULE.",
              set<&Module::name>),
    primitive("module-kind", Effect::Reports,
              "(module) Return the kind of MODULE, such as directory or interface.",
              get<ModuleAspect::Kind>),
    primitive("set-module-kind!", Effect::Reports, "(module kind) Set the kind of MODULE.",
              [](Module* module, Value kind) {
                set<&Module::kind>(module, kind);
                if (kind == "interface"_symbol || kind == "custom-interface"_symbol)
                  module->become_interface();
              }),
    primitive("module-filename", Effect::Reports,
              "(module) Return the name of the file that defined MODULE, or #f.",
              get<ModuleAspect::FileName>),
    primitive("set-module-filename!", Effect::Reports,
              "(module filename) Set the name of the file that defined MODULE.",
              set<&Module::filename>),
    primitive("module-version", Effect::Reports,
              "(module) Return the version of MODULE, a list of numbers, or #f.",
              get<ModuleAspect::Version>),
    primitive("set-module-version!", Effect::Reports, "(module version) Set the version of MODULE.",
              set<&Module::version>),
    primitive("module-binder", Effect::Reports,
              "(module) Return the procedure that MODULE asks for missing names, or #f.",
              get<ModuleAspect::Binder>),
    primitive("set-module-binder!", Effect::Reports,
              "(module binder) Set the procedure that MODULE asks for missing names.",
              [](Module* module, Value binder) { module->set_binder(binder); }),
    primitive("module-public-interface", Effect::Reports,
              "(module) Return the module that holds MODULE's exports, or #f.",
              get<ModuleAspect::Interface>),
    primitive("set-module-public-interface!", Effect::Reports,
              "(module interface) Set the module that holds MODULE's exports.",
              [](Module* module, Value interface) {
                module->note_change();
                module->public_interface =
                    interface.is_false() ? nullptr : expect<Module*>(interface, 2);
              }),
    internal("%ensure-interface!", Effect::Reports,
             "Return MODULE's public interface, made if need be.",
             [](Module* module) {
               module->ensure_interface();
               return aspect_of(module, ModuleAspect::Interface);
             }),
    internal("%module-uses", Effect::Reports, "Return the modules from which MODULE imports.",
             get<ModuleAspect::Uses>),
    internal("%set-module-uses!", Effect::Reports,
             "Make MODULE import from just the modules in USES.",
             [](Module* module, Value uses) {
               module->forget_uses();
               for (const Value used : Elements(uses)) module->use(expect<Module*>(used, 2));
             }),
    primitive("module-use!", Effect::Reports,
              "(module interface) Make MODULE import from INTERFACE.",
              [](Module* module, Module* interface) { import_into(module, interface); }),
    internal("%module-properties", Effect::Reports,
             "Return the alist that the core keeps for MODULE.", get<ModuleAspect::Properties>),
    internal("%set-module-properties!", Effect::Reports,
             "Set the alist that the core keeps for MODULE.", set<&Module::properties>),
    internal("%registered-module", Effect::Reports,
             "Return the module that has the name NAME, or #f.",
             [](Value name) { return registered_as(name); }),
    internal("%register-module!", Effect::Reports,
             "Let NAME stand for MODULE, or if that is #f for none.",
             [](Value name, Value module) {
               register_module(module_key(name), module.try_as<Module>());
             }),
    internal(
        "%all-modules", Effect::Unkept, "Return the modules that have names, the oldest first.",
        [] {
          GcVector<Module*> modules = registered_modules();
          std::erase_if(modules, [](Module* module) { return module->has(Module::anonymous); });
          return list_of(modules);
        }),
};
LODE_PRIMITIVES(module_table);

} // namespace
} // namespace lode
