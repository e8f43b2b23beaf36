#include "loader/native/link_error.h"

#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

[[noreturn]] void raise_link_error(const char* procedure, std::string message, Value subject,
                                   std::string_view reason, std::string_view details = {}) {
  for (const char letter : details) message.append(letter == '~' ? 2 : 1, letter);
  throw SchemeError("misc-error"_symbol, list(make_string(procedure), make_string(message),
                                              list(subject, make_string(reason)), False));
}

} // namespace

void raise_unlinkable(Value file, std::string_view reason, std::string_view details) {
  raise_link_error("dlopen", "file ~S, message ~S", file, reason, details);
}

void raise_unresolved(std::string_view symbol, std::string_view reason) {
  raise_link_error("dlsym", "Error resolving ~S: ~S", make_string(symbol), reason);
}

} // namespace lode
