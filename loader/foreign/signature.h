// The types of a C function's result and parameters, for calls in either direction.
#pragma once

#include "loader/foreign/c_type.h"

#include <span>

namespace lode {

struct CSignature {
  ffi_cif interface;

  CType result() const { return interface.rtype; }
  std::span<const CType> parameters() const { return {interface.arg_types, interface.nargs}; }
};

// Errors blame arguments 1 and 3, as suits pointer->procedure and procedure->pointer.
CSignature* parse_signature(Value result, Value parameters);

} // namespace lode
