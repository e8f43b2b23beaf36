// Modules and their variables.
#include "boot/api/procedure.h"

using namespace lode;
using namespace lode::api;

namespace {

Value current_module() { return invoke_core<"current-module">(); }

Value define_in(Value module, Value name, SCM value) {
  return invoke_core<"%define-variable">(module, name, storable(value));
}

Value look_up(Value module, Value name) { return invoke_core<"%bound-variable">(module, name); }

Value public_side(const char* module) {
  return invoke_core<"resolve-interface">(module_name(checked_text(module)));
}

Value private_side(const char* module) {
  return invoke_core<"%existing-module">(module_name(checked_text(module)));
}

} // namespace

SCM scm_c_define_module(const char* name, void (*init)(void* data), void* data) {
  return enter([&] {
    const Value fill = make_effect([=] {
      if (init != nullptr) init(data);
    });
    return invoke_core<"%define-module-with">(module_name(checked_text(name)), fill);
  });
}

void scm_c_export(const char* name, ...) {
  std::va_list others;
  va_start(others, name);
  enter([&] {
    ListBuilder names;
    for (; name != nullptr; name = va_arg(others, const char*)) names.add(symbol_from(name));
    invoke_core<"module-export!">(current_module(), names.finish());
  });
  va_end(others);
}

void scm_c_use_module(const char* name) {
  enter([&] {
    const Value interface = public_side(name);
    invoke_core<"module-use!">(current_module(), interface);
  });
}

SCM scm_c_resolve_module(const char* name) {
  return enter([&] { return invoke_core<"resolve-module">(module_name(checked_text(name))); });
}

SCM scm_c_call_with_current_module(SCM module, SCM (*function)(void* data), void* data) {
  return enter([&] {
    return call_for_results(core<"%call-in-module">(),
                            list(storable(module), make_thunk(function, data)));
  });
}

void scm_add_feature(const char* name) {
  enter([&] { invoke_core<"provide">(symbol_from(name)); });
}

SCM scm_define(SCM name, SCM value) {
  return enter([&] { return define_in(current_module(), unwrap(name), value); });
}

SCM scm_c_define(const char* name, SCM value) {
  return enter([&] { return define_in(current_module(), symbol_from(name), value); });
}

SCM scm_module_define(SCM module, SCM name, SCM value) {
  return enter([&] { return define_in(unwrap(module), unwrap(name), value); });
}

SCM scm_c_module_define(SCM module, const char* name, SCM value) {
  return enter([&] { return define_in(unwrap(module), symbol_from(name), value); });
}

SCM scm_lookup(SCM name) {
  return enter([&] { return look_up(current_module(), unwrap(name)); });
}

SCM scm_c_lookup(const char* name) {
  return enter([&] { return look_up(current_module(), symbol_from(name)); });
}

SCM scm_module_lookup(SCM module, SCM name) { return forward<"%bound-variable">(module, name); }

SCM scm_c_module_lookup(SCM module, const char* name) {
  return enter([&] { return look_up(unwrap(module), symbol_from(name)); });
}

SCM scm_c_public_variable(const char* module, const char* name) {
  return enter(
      [&] { return invoke_core<"module-variable">(public_side(module), symbol_from(name)); });
}

SCM scm_c_private_variable(const char* module, const char* name) {
  return enter(
      [&] { return invoke_core<"module-variable">(private_side(module), symbol_from(name)); });
}

SCM scm_c_public_lookup(const char* module, const char* name) {
  return enter([&] { return look_up(public_side(module), symbol_from(name)); });
}

SCM scm_c_private_lookup(const char* module, const char* name) {
  return enter([&] { return look_up(private_side(module), symbol_from(name)); });
}

SCM scm_c_public_ref(const char* module, const char* name) {
  SCM variable = scm_c_public_lookup(module, name);
  return scm_is_false(variable) ? variable : scm_variable_ref(variable);
}

SCM scm_c_private_ref(const char* module, const char* name) {
  SCM variable = scm_c_private_lookup(module, name);
  return scm_is_false(variable) ? variable : scm_variable_ref(variable);
}

SCM scm_public_variable(SCM module, SCM name) {
  return scm_module_variable(forward<"resolve-interface">(module), name);
}

SCM scm_private_variable(SCM module, SCM name) {
  return scm_module_variable(forward<"%existing-module">(module), name);
}

SCM scm_public_lookup(SCM module, SCM name) {
  return scm_module_lookup(forward<"resolve-interface">(module), name);
}

SCM scm_private_lookup(SCM module, SCM name) {
  return scm_module_lookup(forward<"%existing-module">(module), name);
}

SCM scm_public_ref(SCM module, SCM name) {
  return scm_variable_ref(scm_public_lookup(module, name));
}

SCM scm_private_ref(SCM module, SCM name) {
  return scm_variable_ref(scm_private_lookup(module, name));
}

SCM scm_the_root_module() { return enter(core<"the-root-module">); }

void scm_load_goops() { scm_c_resolve_module("oop goops"); }
