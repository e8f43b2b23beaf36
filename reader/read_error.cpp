#include "reader/read_error.h"

#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

namespace lode {

std::string describe_place(SourceId source, Place place) {
  std::string text = source == SourceId::Unknown ? "#<unknown port>" : "";
  for (const char letter : source_name(source)) text.append(letter == '~' ? 2 : 1, letter);
  return text + ':' + std::to_string(place.line) + ':' + std::to_string(place.column + 1);
}

void read_error(SourceId source, Place place, std::string_view message, Value arguments) {
  const Value file = source == SourceId::Unknown ? False : make_string(source_name(source));
  const Value text = make_string(describe_place(source, place).append(": ").append(message));
  const Value data = list(file, Value::fixnum(place.line), Value::fixnum(place.column));
  throw SchemeError("read-error"_symbol, list(False, text, arguments, data));
}

} // namespace lode
