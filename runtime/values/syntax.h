// Syntax objects: a datum with its place in the source and its hygienic context.
#pragma once

#include "runtime/values/heap.h"

#include <string_view>

namespace lode {

// Stands for the name of a file or port; see source_name().
enum class SourceId : std::uint32_t { Unknown = 0 };

SourceId intern_source_name(std::string_view name);
std::string_view source_name(SourceId source);

class SourcePosition {
public:
  SourcePosition() = default;
  // Lines count from 1 and columns from 0, as in Guile's messages. Larger ones than fit are capped.
  SourcePosition(SourceId source, std::size_t line, std::size_t column)
      : bits_(capped(static_cast<std::size_t>(source), 20) << 44 | capped(line, 26) << 18 |
              capped(column, 18)) {}

  bool is_known() const { return line() != 0; }
  SourceId source() const { return static_cast<SourceId>(bits_ >> 44); }
  std::size_t line() const { return (bits_ >> 18) & ((1U << 26) - 1); }
  std::size_t column() const { return bits_ & ((1U << 18) - 1); }
  bool operator==(const SourcePosition&) const = default;

private:
  static std::uint64_t capped(std::size_t n, unsigned width) {
    const std::uint64_t most = (std::uint64_t{1} << width) - 1;
    return n < most ? n : most;
  }

  std::uint64_t bits_ = 0;
};

struct Context; // see modules/scope.h

// The context applies to the bare symbols in the datum; a syntax object inside it has its own.
// The reader wraps only lists, with no context.
struct Syntax : Tagged<Type::Syntax> {
  static constexpr const char* expected = "syntax object";
  Value datum;
  const Context* context;
  SourcePosition position;

  Syntax(Value datum, const Context* context, SourcePosition position)
      : datum(datum), context(context), position(position) {}
};

// syntax->datum. Parts that hold no syntax object are shared with the argument, cycles included.
Value strip_syntax(Value value);

} // namespace lode
