// Functions that only combine others of the API, so they stay on C's side of the border.
#include "boot/api/lode.h"

#include <cstdlib>
#include <cstring>

namespace {

// BLOCK is null after an error that did not jump.
char* fill(char* block, const char* text, size_t length) {
  if (block == nullptr) return nullptr;
  std::memcpy(block, text, length);
  block[length] = '\0';
  return block;
}

} // namespace

char* scm_strdup(const char* text) { return scm_strndup(text, std::strlen(text)); }

char* scm_strndup(const char* text, size_t most) {
  const size_t length = strnlen(text, most);
  return fill(static_cast<char*>(scm_malloc(length + 1)), text, length);
}

char* scm_gc_strndup(const char* text, size_t most, const char* what) {
  const size_t length = strnlen(text, most);
  return fill(static_cast<char*>(scm_gc_malloc_pointerless(length + 1, what)), text, length);
}

SCM scm_from_latin1_symboln(const char* name, size_t length) {
  return scm_string_to_symbol(scm_from_latin1_stringn(name, length));
}

SCM scm_values_2(SCM a, SCM b) { return scm_values(scm_list_2(a, b)); }
SCM scm_values_3(SCM a, SCM b, SCM c) { return scm_values(scm_list_3(a, b, c)); }

SCM scm_lode_variable_ref(SCM variable) {
  return scm_is_true(scm_variable_bound_p(variable)) ? scm_variable_ref(variable) : SCM_UNDEFINED;
}

SCM scm_handle_by_message(void* unused, SCM key, SCM arguments) {
  scm_handle_by_message_noexit(unused, key, arguments);
  scm_flush_all_ports();
  std::exit(EXIT_FAILURE);
}

SCM scm_handle_by_throw(void* /*unused*/, SCM key, SCM arguments) { scm_throw(key, arguments); }
