// Loading files and evaluating code.
#include "boot/api/procedure.h"
#include "loader/find/resolver.h"
#include "loader/native/extension.h"

using namespace lode;
using namespace lode::api;

namespace {

template <Spelling name, std::same_as<SCM>... Arguments> SCM evaluate(Arguments... arguments) {
  return enter([&] { return call_for_results(core<name>(), list(storable(arguments)...)); });
}

} // namespace

SCM scm_primitive_load_path(SCM arguments) {
  return enter([given = storable(arguments)] {
    const bool is_list = proper_length(given) && !is_alias_specification(given);
    return call_for_results(core<"primitive-load-path">(), is_list ? given : list(given));
  });
}

SCM scm_c_primitive_load_path(const char* file) {
  return enter(
      [&] { return call_for_results(core<"primitive-load-path">(), list(string_from(file))); });
}

SCM scm_primitive_load(SCM file) { return evaluate<"primitive-load">(file); }

SCM scm_c_primitive_load(const char* file) {
  return enter([&] { return call_for_results(core<"primitive-load">(), list(string_from(file))); });
}

SCM scm_search_path(SCM path, SCM file, SCM rest) {
  return enter([&] {
    Value optional = SCM_UNBNDP(rest) ? Null : unwrap(rest);
    if (optional.is_pair() && car(optional).is<String>()) optional = list(optional);
    return invoke_core<"apply">(core<"search-path">(), unwrap(path), unwrap(file), optional);
  });
}

void scm_c_load_extension(const char* library, const char* init) {
  enter([&] { invoke_core<"load-extension">(string_from(library), string_from(init)); });
}

void scm_c_register_extension(const char* library, const char* init, void (*function)(void* data),
                              void* data) {
  enter([&] {
    std::optional<std::string> library_name;
    if (library != nullptr) library_name = checked_text(library);
    register_extension(std::move(library_name), std::string(checked_text(init)), function, data);
  });
}

SCM scm_eval_string_in_module(SCM text, SCM module) {
  return evaluate<"%evaluate-string">(text, SCM_UNBNDP(module) ? SCM_BOOL_F : module);
}

SCM scm_eval_string(SCM text) { return scm_eval_string_in_module(text, SCM_UNDEFINED); }

SCM scm_c_eval_string_in_module(const char* text, SCM module) {
  SCM string = scm_from_utf8_string(text);
  return scm_is_false(string) ? string : scm_eval_string_in_module(string, module);
}

SCM scm_c_eval_string(const char* text) { return scm_c_eval_string_in_module(text, SCM_UNDEFINED); }

SCM scm_eval(SCM expression, SCM module) { return evaluate<"eval">(expression, module); }
SCM scm_primitive_eval(SCM expression) { return evaluate<"primitive-eval">(expression); }

SCM scm_c_read_string(const char* text) {
  return enter(
      [&] { return invoke_core<"read">(invoke_core<"open-input-string">(string_from(text))); });
}
