// The dynamic environment is a chain of extents, innermost first. Links never change, so a
// continuation keeps its chain by pointing to it.
#pragma once

#include "runtime/values/fluid.h"

namespace lode {

enum class ExtentKind : std::uint8_t {
  Prompt,  // first: the tag; second: the handler
  Wind,    // first: the thunk for entering; second: the one for leaving
  Binding, // first: the fluid; second: its value on the other side
  Barrier, // C++ code called Scheme here
};

struct Extent : Tagged<Type::Extent> { // size: the length of the chain
  ExtentKind kind;
  Extent* outer;
  Value first;
  Value second;
  std::ptrdiff_t frame; // of a prompt or barrier, from the bottom of the stack

  Extent(ExtentKind kind, Extent* outer, Value first, Value second, std::ptrdiff_t frame)
      : Tagged(outer != nullptr ? outer->size + 1 : 1), kind(kind), outer(outer), first(first),
        second(second), frame(frame) {}

  // Entering a binding and leaving it are the same exchange.
  void cross() {
    if (kind == ExtentKind::Binding) std::swap(first.as<Fluid>()->value, second);
  }
};

// A copy of part of the stack. It ends with the return address of the call that captured it.
struct Continuation : Tagged<Type::Continuation> { // size: the number of slots
  Extent* extent;
  Extent* delimiter;   // a prompt, for one that composes; else the innermost barrier
  std::ptrdiff_t base; // where the slots lay

  Continuation(std::uint32_t size, Extent* extent, Extent* delimiter, std::ptrdiff_t base)
      : Tagged(size), extent(extent), delimiter(delimiter), base(base) {}
  bool composes() const { return delimiter->kind == ExtentKind::Prompt; }
  std::span<Value> slots() { return {reinterpret_cast<Value*>(this + 1), size}; }
};

} // namespace lode
