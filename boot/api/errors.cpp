// Raising and catching errors.
#include "boot/api/barrier.h"
#include "boot/api/procedure.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>

using namespace lode;
using namespace lode::api;

namespace {

Value text_or_false(const char* text) { return text != nullptr ? make_string(text) : False; }

// `thrower` throws SchemeError. With no C frame to jump out of there is nowhere to go on.
template <class Thrower> [[noreturn]] void raise_from_c(Thrower thrower) {
  enter(thrower);
  std::exit(EXIT_FAILURE);
}

// For the runtime's own errors, which name the running primitive and not `procedure`.
template <class Thrower>
[[noreturn]] void raise_in_name_of(const char* procedure, Thrower thrower) {
  raise_from_c([&] {
    try {
      thrower();
    } catch (const SchemeError&) {
      throw SchemeError(SchemeError::key(),
                        cons(text_or_false(procedure), cdr(SchemeError::arguments())));
    }
  });
}

Value make_handler(scm_t_catch_handler handler, void* data) {
  return make_procedure(
      [=](Rest thrown) {
        const Value key = thrown[0];
        const Value arguments = list_from(thrown.subspan(1));
        return call_c_for_results([=] { return handler(data, wrap(key), wrap(arguments)); });
      },
      {.required = 1});
}

} // namespace

SCM scm_throw(SCM key, SCM arguments) {
  raise_from_c([&] {
    if (!proper_length(unwrap(arguments))) wrong_type(2, unwrap(arguments), "list");
    throw SchemeError(expect<Symbol*>(unwrap(key), 1), unwrap(arguments));
  });
}

void scm_error(SCM key, const char* procedure, const char* message, SCM arguments, SCM data) {
  raise_from_c([&] {
    throw SchemeError(expect<Symbol*>(unwrap(key), 1),
                      list(text_or_false(procedure), text_or_false(message), storable(arguments),
                           storable(data)));
  });
}

void scm_misc_error(const char* procedure, const char* message, SCM arguments) {
  scm_error(scm_from_utf8_symbol("misc-error"), procedure, message, arguments, SCM_BOOL_F);
}

void scm_wrong_type_arg(const char* procedure, int position, SCM value) {
  scm_wrong_type_arg_msg(procedure, position, value, nullptr);
}

void scm_wrong_type_arg_msg(const char* procedure, int position, SCM value, const char* expected) {
  raise_in_name_of(procedure,
                   [&] { wrong_type(std::max(position, 0), storable(value), expected); });
}

void scm_out_of_range(const char* procedure, SCM value) {
  raise_in_name_of(procedure, [&] { out_of_range(0, storable(value)); });
}

void scm_wrong_num_args(SCM procedure) {
  scm_error(scm_from_utf8_symbol("wrong-number-of-args"), nullptr,
            "Wrong number of arguments to ~A", scm_list_1(procedure), SCM_BOOL_F);
}

void scm_syserror(const char* procedure) {
  raise_in_name_of(procedure, [code = errno] { system_error(code); });
}

void scm_syserror_msg(const char* procedure, const char* message, SCM arguments, int code) {
  scm_error(scm_from_utf8_symbol("system-error"), procedure, message, arguments,
            scm_list_1(scm_from_int(code)));
}

void scm_out_of_range_pos(const char* procedure, SCM value, SCM position) {
  raise_in_name_of(procedure,
                   [&] { out_of_range(expect_of<std::size_t>(position), storable(value)); });
}

void scm_num_overflow(const char* procedure) {
  scm_error(scm_from_utf8_symbol("numerical-overflow"), procedure, "Numerical overflow", SCM_BOOL_F,
            SCM_BOOL_F);
}

void scm_report_out_of_memory() {
  scm_error(scm_from_utf8_symbol("out-of-memory"), nullptr, "Out of memory", SCM_BOOL_F,
            SCM_BOOL_F);
}

SCM scm_c_catch(SCM key, scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                void* handler_data, scm_t_catch_handler pre_unwind_handler, void* pre_unwind_data) {
  return enter([&] {
    const Value last = pre_unwind_handler != nullptr
                           ? list(make_handler(pre_unwind_handler, pre_unwind_data))
                           : Null;
    const std::array first{storable(key), make_thunk(body, body_data),
                           make_handler(handler, handler_data)};
    return call_for_results(core<"catch">(), list_from(first, last));
  });
}

SCM scm_internal_catch(SCM key, scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                       void* handler_data) {
  return scm_c_catch(key, body, body_data, handler, handler_data, nullptr, nullptr);
}

SCM scm_catch(SCM key, SCM thunk, SCM handler) {
  return enter([&] {
    return call_for_results(core<"catch">(),
                            list(storable(key), storable(thunk), storable(handler)));
  });
}

SCM scm_handle_by_message_noexit(void* /*unused*/, SCM key, SCM arguments) {
  return enter([&] {
    call_behind_barrier(core<"throw">(), cons(storable(key), storable(arguments)));
    return False;
  });
}

SCM scm_c_with_throw_handler(SCM key, scm_t_catch_body body, void* body_data,
                             scm_t_catch_handler handler, void* handler_data, int /*lazy*/) {
  return enter([&] {
    return call_for_results(
        core<"with-throw-handler">(),
        list(storable(key), make_thunk(body, body_data), make_handler(handler, handler_data)));
  });
}

void scm_display_error_message(SCM message, SCM arguments, SCM port) {
  scm_simple_format(port, message, scm_is_false(arguments) ? SCM_EOL : arguments);
  scm_newline(port);
}
