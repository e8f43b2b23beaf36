// Calling a generic function. It is an applicable struct whose procedure is a MethodCache, which
// finds what to run by the classes of the arguments. GOOPS fills the cache, and replaces it when
// the methods change.
#pragma once

#include "runtime/values/record.h"

namespace lode {

class MethodCache : public OpaqueOf<MethodCache> {
  // The entries follow from the generic function, which `miss_` holds, and from the arguments.
  static Value content(Opaque& cache) { return static_cast<MethodCache&>(cache).miss_; }

public:
  static constexpr const char* expected = "method cache";
  static constexpr OpaqueKind kind{"method-cache", nullptr, content};

  // No method has more than `width` required parameters. `miss` takes a call that has no entry.
  MethodCache(std::uint32_t width, Value miss, Value unbound);

  // The procedure that takes the call whose arguments follow frame[0]. Or Absent, if the call only
  // read or wrote a field: that is done, and its result is in frame[1].
  Value resolve(Value* frame, std::size_t count);
  // `target` is a procedure; or the index of the field that a getter reads or a setter writes.
  void add(std::span<const Value> arguments, Value target);

private:
  // An entry is its target, the number of arguments, and a key for each class.
  std::size_t entry_size() const { return std::size_t{width_} + 2; }
  void clear(std::size_t capacity);
  Value* place_for(std::size_t count, std::span<const Value> keys);

  std::uint32_t width_;
  std::uint32_t used_ = 0;
  std::size_t mask_ = 0;
  std::uint64_t epoch_ = 0;
  Vector* entries_ = nullptr;
  Value miss_;
  Value unbound_;
};

// As MethodCache::resolve, for the interpreter's quick way into a call. Any struct but a generic
// function stands for itself, and so do all while a transformer is watched.
Value resolve_generic_call(Struct* callee, Value* frame, std::size_t count);

} // namespace lode
