#include "reader/curly_infix.h"

#include "runtime/collections/equality.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/values/syntax.h"

namespace lode {

Value from_infix(Value elements) {
  if (!elements.is_pair()) return elements;
  const std::size_t length = proper_length(elements).value_or(0);
  if (length == 1) return car(elements);
  if (length == 2) return elements;
  if (length % 2 == 0) return cons("$nfx$"_symbol, elements);
  const Value first_operator = car(cdr(elements));
  ListBuilder call;
  call.add(first_operator);
  call.add(car(elements));
  for (Value rest = cdr(elements); rest.is_pair(); rest = cdr(cdr(rest))) {
    if (car(rest) != first_operator &&
        !is_equal(strip_syntax(car(rest)), strip_syntax(first_operator)))
      return cons("$nfx$"_symbol, elements);
    call.add(car(cdr(rest)));
  }
  return call.finish();
}

} // namespace lode
