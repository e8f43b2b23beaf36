// C's types, and values of them in memory. A program describes a type by one of the numbers of
// (system foreign), by the symbol * for a pointer, or by a list of types for a struct.
#pragma once

#include "runtime/values/value.h"

#include <ffi.h>

namespace lode {

// Its size and alignment are filled in. That of a struct is in the collected heap.
using CType = ffi_type*;

// `position` is that of the argument to blame. Only a result may be void.
CType parse_type(Value description, std::size_t position);
CType parse_result_type(Value description, std::size_t position);

constexpr std::size_t aligned(std::size_t offset, std::size_t alignment) {
  return (offset + alignment - 1) / alignment * alignment;
}

// How a struct looks to Scheme: calls take and give a pointer to it.
enum class StructAs : std::uint8_t { Pointer, List };

// The memory need not be aligned.
Value load(CType type, const std::uint8_t* memory, StructAs form);
void store(CType type, std::uint8_t* memory, Value value, StructAs form, std::size_t position);

// libffi holds a result that is a small integer in a whole word. This is the type of what it holds.
CType widened(CType type);

} // namespace lode
