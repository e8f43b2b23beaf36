// Declaring primitives. Name, effect, documentation and body stand together in a constant table.
// The documentation opens with the parameters' names; arity and checks follow from the signature:
//
//   constexpr std::array table{
//       primitive("string-length", Effect::None, "(string) Return how many characters STRING has.",
//                 [](String* string) { return string->length(); }),
//   };
//   LODE_PRIMITIVES(table);
//
// Parameters: Value; a pointer to an object type; std::int64_t and int; std::size_t (not negative);
// char32_t; bool (anything but #f); std::string (a string, as UTF-8); Procedure; then any number of
// std::optional of these; then Rest. Specialise Argument for more.
// Results: Value; a pointer to an object; void; bool; an integer that fits a fixnum; char32_t;
// double; std::string or std::string_view (UTF-8); std::optional of these, where nothing is #f.
//
// primitive() binds the name in (guile). internal() binds it only in (lode internal), which the
// core's Scheme files see and library modules import. Nothing is bound until it is looked up.
#pragma once

#include "runtime/primitives/call.h"
#include "runtime/values/error.h"
#include "runtime/values/objects.h"
#include "runtime/values/string.h"

#include <limits>
#include <optional>

namespace lode {

// The remaining arguments, where they lie on the VM's stack.
using Rest = std::span<const Value>;

struct Procedure {
  Value value;
};

enum class Visibility : std::uint8_t { Public, Internal };

// What a primitive does that matters when a macro's transformer calls it; see values/watcher.h.
// If in doubt, say Unkept: that costs only time.
enum class Effect : std::uint8_t {
  None,     // it reads and changes only data that it is given, and not a module, fluid or port
  Prints,   // it writes to the port that it is given, or else to the current one
  Reads,    // it reads from the port that it is given, or else from the current one
  UsesPort, // it looks at or changes the port that it is given
  Reports,  // its body tells the watcher all else that it reads and changes
  Unkept,   // no later run could skip it, or tell whether it would do the same
};

// Whether the watcher must be told before a primitive with that effect runs.
constexpr bool needs_announcing(Effect effect) {
  return effect != Effect::None && effect != Effect::Reports;
}

enum class PrimitiveKind : std::uint8_t {
  Function,
  Control,    // moves the VM's registers itself; see vm/machine.h
  Definition, // is called once, and the name is bound to its result
  Keyword,    // likewise, and the result is a macro
};

// A member that no initializer may leave out.
template <class T> struct Declared {
  T value;
  constexpr Declared(T value) : value(value) {}
  constexpr operator T() const { return value; }
};

struct Primitive : Tagged<Type::Primitive> {
  using Function = Value (*)(Value* arguments, std::size_t count);

  Function function;
  const char* name;
  const char* documentation;
  Declared<Effect> effect;
  std::uint8_t required;
  std::uint8_t optional;
  bool has_rest;
  Visibility visibility;
  PrimitiveKind kind = PrimitiveKind::Function;

  constexpr bool accepts(std::size_t count) const {
    return count >= required && (has_rest || count <= std::size_t{required} + optional);
  }
};

// Argument<T>::from(value, position) checks and converts one argument.
template <class T> struct Argument;

template <> struct Argument<Value> {
  static Value from(Value value, std::size_t /*position*/) { return value; }
};

template <class T> struct Argument<T*> {
  static T* from(Value value, std::size_t position) {
    if (!value.is<T>()) {
      if constexpr (std::same_as<T, Pair>) {
        wrong_type(position, value, "pair");
      } else {
        wrong_type(position, value, T::expected);
      }
    }
    return value.as<T>();
  }
};

// Out of range for an exact integer, and otherwise the wrong type.
[[noreturn]] void bad_integer_argument(Value value, std::size_t position);

template <std::integral Integer> struct Argument<Integer> {
  static Integer from(Value value, std::size_t position) {
    if (!value.is_fixnum() || !std::in_range<Integer>(value.as_fixnum()))
      bad_integer_argument(value, position);
    return static_cast<Integer>(value.as_fixnum());
  }
};

template <> struct Argument<bool> {
  static bool from(Value value, std::size_t /*position*/) { return value.is_true(); }
};

template <> struct Argument<char32_t> {
  static char32_t from(Value value, std::size_t position) {
    if (!value.is_character()) wrong_type(position, value, "character");
    return value.as_character();
  }
};

template <> struct Argument<std::string> {
  static std::string from(Value value, std::size_t position) {
    return to_utf8(Argument<String*>::from(value, position));
  }
};

template <> struct Argument<Procedure> {
  static Procedure from(Value value, std::size_t position) {
    if (!is_procedure(value)) wrong_type(position, value, "procedure");
    return {value};
  }
};

// Checks a value as if it were the argument at `position`: expect<String*>(value, 2).
template <class T> T expect(Value value, std::size_t position) {
  return Argument<T>::from(value, position);
}

namespace detail {

template <class T> inline constexpr bool is_optional = false;
template <class T> inline constexpr bool is_optional<std::optional<T>> = true;

template <class T> T take(Value* arguments, std::size_t count, std::size_t index) {
  if constexpr (std::same_as<T, Rest>) {
    return index < count ? Rest(arguments + index, count - index) : Rest();
  } else if constexpr (is_optional<T>) {
    if (index >= count) return std::nullopt;
    return expect<typename T::value_type>(arguments[index], index + 1);
  } else {
    return expect<T>(arguments[index], index + 1);
  }
}

template <class T> Value to_value(const T& result) {
  if constexpr (std::same_as<T, bool>) {
    return Value::boolean(result);
  } else if constexpr (std::same_as<T, char32_t>) {
    return Value::character(result);
  } else if constexpr (std::integral<T>) {
    return Value::fixnum(result);
  } else if constexpr (std::same_as<T, double>) {
    return make_flonum(result);
  } else if constexpr (std::convertible_to<T, std::string_view>) {
    return make_string(result);
  } else if constexpr (is_optional<T>) {
    return result ? to_value(*result) : False;
  } else {
    return result;
  }
}

// A braced list is evaluated from left to right, so the first bad argument is the one reported.
template <class Body, class Result> struct InOrder {
  Value result = Unspecified;
  template <class... Arguments> explicit InOrder(Arguments&&... arguments) {
    if constexpr (std::is_void_v<Result>) {
      Body{}(std::forward<Arguments>(arguments)...);
    } else {
      result = to_value(Body{}(std::forward<Arguments>(arguments)...));
    }
  }
};

template <class Body, class Signature = decltype(&Body::operator())> struct Adapter;

template <class Body, class Result, class... Parameters>
struct Adapter<Body, Result (Body::*)(Parameters...) const> {
  static constexpr bool has_rest = (std::same_as<std::decay_t<Parameters>, Rest> || ...);
  static constexpr std::uint8_t optional = (0 + ... + int{is_optional<std::decay_t<Parameters>>});
  static constexpr std::uint8_t required = sizeof...(Parameters) - optional - int{has_rest};

  template <std::size_t... index>
  static Value spread([[maybe_unused]] Value* arguments, [[maybe_unused]] std::size_t count,
                      std::index_sequence<index...> /*unused*/) {
    return InOrder<Body, Result>{take<std::decay_t<Parameters>>(arguments, count, index)...}.result;
  }
  static Value run(Value* arguments, std::size_t count) {
    return spread(arguments, count, std::index_sequence_for<Parameters...>());
  }
};

} // namespace detail

template <class Body>
constexpr Primitive primitive(const char* name, Effect effect, const char* documentation,
                              Body /*body*/, Visibility visibility = Visibility::Public) {
  using Adapter = detail::Adapter<Body>;
  return {Tagged<Type::Primitive>(),
          Adapter::run,
          name,
          documentation,
          effect,
          Adapter::required,
          Adapter::optional,
          Adapter::has_rest,
          visibility};
}

template <class Body>
constexpr Primitive internal(const char* name, Effect effect, const char* documentation,
                             Body body) {
  return primitive(name, effect, documentation, body, Visibility::Internal);
}

// Binds a name to something other than a primitive: definition("EPIPE", [] { return EPIPE; }).
template <class Body>
constexpr Primitive definition(const char* name, Body body,
                               Visibility visibility = Visibility::Public,
                               PrimitiveKind kind = PrimitiveKind::Definition) {
  Primitive result = primitive(name, Effect::Unkept, "", body, visibility);
  result.kind = kind;
  return result;
}

// The linker gathers one of these from each file, so start-up registers nothing.
struct alignas(16) PrimitiveTable {
  const Primitive* first;
  std::uint32_t count;
  std::uint32_t id; // by which the core's index finds the table

  template <std::size_t size>
  constexpr PrimitiveTable(const std::array<Primitive, size>& table)
      : first(table.data()), count(size), id(0) {
    for (const char letter : std::string_view(table[0].name))
      id = id * 131 + static_cast<std::uint8_t>(letter);
  }
};

std::span<const PrimitiveTable> primitive_tables();

#define LODE_PRIMITIVES(table)                                                                     \
  [[gnu::used, gnu::retain,                                                                        \
    gnu::section("lode_primitives")]] constinit const ::lode::PrimitiveTable table##_entry(table)

} // namespace lode
