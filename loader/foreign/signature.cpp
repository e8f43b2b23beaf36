#include "loader/foreign/signature.h"

#include "runtime/collections/arguments.h"

namespace lode {
namespace {

// libffi copies the arguments to the C stack with no check, so they must fit in its margin.
constexpr std::size_t most_argument_bytes = std::size_t{16} << 10;

} // namespace

CSignature* parse_signature(Value result, Value parameters) {
  CType result_type = parse_result_type(result, 1);
  const std::size_t count = list_length(parameters, 3);
  auto* types = allocate_array<CType>(count);
  std::size_t bytes = 0;
  for (CType* next = types; const Value parameter : Elements(parameters)) {
    *next = parse_type(parameter, 3);
    bytes += aligned((*next++)->size, sizeof(ffi_arg));
  }
  if (bytes > most_argument_bytes) {
    misc_error("the arguments take ~A bytes, and the most is ~A",
               list(Value::fixnum(bytes), Value::fixnum(most_argument_bytes)));
  }
  auto* signature = make<CSignature>();
  if (ffi_prep_cif(&signature->interface, FFI_DEFAULT_ABI, count, result_type, types) != FFI_OK)
    misc_error("libffi cannot call a function of ~S that returns ~S", list(parameters, result));
  return signature;
}

} // namespace lode
