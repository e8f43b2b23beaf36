// A Scheme value is one 64-bit word whose low bits say what it is:
//
//   x00  fixnum, 62 bits           001  pointer to a Pair
//   x10  flonum, self-tagged       011  pointer to an Object, which names its own type
//   111  character or constant     101  pointer to a Closure
//
// Fixnums add and compare without untagging. Pairs and closures have tags of their own, so the two
// commonest tests touch no memory. A flonum is immediate when it is zero, not finite, or between
// 2^-127 and 2^129 in size ("Float Self-Tagging", Melançon, Feeley and Serrano); the rest are
// boxed.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace lode {

struct Pair;
struct Closure;

// Multiples of eight: a record starts with a tagged pointer to its type in place of a header, and
// the low three bits tell the two apart.
enum class Type : std::uint8_t {
  Symbol = 8,
  Keyword = 16,
  String = 24,
  Vector = 32,
  Bytevector = 40,
  BoxedFlonum = 48,
  Bignum = 56,
  Ratio = 64,
  Complex = 72,
  Variable = 80,
  Primitive = 88,
  RecordType = 96,
  RecordProcedure = 104,
  Parameter = 112,
  Continuation = 120,
  Applicable = 128,
  Fluid = 136,
  Module = 144,
  Syntax = 152,
  Macro = 160,
  HashTable = 168,
  Port = 176,
  CharSet = 184,
  Opaque = 192,
  Code = 200,
  Extent = 208,
};

struct alignas(8) Object {
  Type type;
  std::uint8_t flags = 0;  // for each type to define
  std::uint16_t extra = 0; // likewise
  std::uint32_t size = 0;  // the number of elements, for types that have them

  constexpr explicit Object(Type type, std::uint32_t size = 0) : type(type), size(size) {}
};

// The base of each concrete object type; it gives Value::is<T>() its test.
template <Type tag> struct Tagged : Object {
  constexpr explicit Tagged(std::uint32_t size = 0) : Object(tag, size) {}
  static bool describes(const Object& object) { return object.type == tag; }
};

class Value {
public:
  static constexpr std::int64_t max_fixnum = (std::int64_t{1} << 61) - 1;
  static constexpr std::int64_t min_fixnum = -max_fixnum - 1;
  static constexpr std::uint64_t pair_tag = 1;
  static constexpr std::uint64_t object_tag = 3;
  static constexpr std::uint64_t closure_tag = 5;

  Value() = default;
  Value(const Pair* pair) : bits_(reinterpret_cast<std::uint64_t>(pair) + pair_tag) {}
  Value(const Object* object) : bits_(reinterpret_cast<std::uint64_t>(object) + object_tag) {}
  Value(const Closure* closure) : bits_(reinterpret_cast<std::uint64_t>(closure) + closure_tag) {}
  Value(std::nullptr_t) = delete;

  static constexpr Value from_bits(std::uint64_t bits) { return {Raw{}, bits}; }
  constexpr std::uint64_t bits() const { return bits_; }
  constexpr bool operator==(const Value&) const = default; // eq?

  static constexpr bool fits_fixnum(std::int64_t n) { return n >= min_fixnum && n <= max_fixnum; }
  template <std::integral Integer> static constexpr Value fixnum(Integer n) {
    return from_bits(static_cast<std::uint64_t>(n) << 2);
  }
  constexpr bool is_fixnum() const { return (bits_ & 3) == 0; }
  constexpr std::int64_t as_fixnum() const { return static_cast<std::int64_t>(bits_) >> 2; }

  // The result stands for `x` only if it is_immediate_flonum(). See make_flonum in objects.h.
  static constexpr Value try_flonum(double x) {
    return from_bits(std::rotl(std::bit_cast<std::uint64_t>(x) + flonum_bias, 4));
  }
  constexpr bool is_immediate_flonum() const { return (bits_ & 3) == 2; }
  constexpr double as_immediate_flonum() const {
    return std::bit_cast<double>(std::rotr(bits_, 4) - flonum_bias);
  }

  static constexpr Value character(char32_t c) { return from_bits(std::uint64_t{c} << 8 | 0x07); }
  constexpr bool is_character() const { return (bits_ & 0xff) == 0x07; }
  constexpr char32_t as_character() const { return static_cast<char32_t>(bits_ >> 8); }

  static constexpr Value constant(std::uint64_t number) { return from_bits(number << 8 | 0x0f); }
  static constexpr Value boolean(bool truth) { return constant(truth ? 1 : 0); }
  // #nil counts as both #f and the empty list. It lies a power of two below each, so one
  // subtraction and one mask test for either pair.
  static constexpr Value nil() { return from_bits(constant(0).bits_ - 0x200); }
  constexpr bool is_boolean() const { return is_false() || *this == constant(1); }
  constexpr bool is_false() const { return is_nil_or(constant(0)); }
  constexpr bool is_true() const { return !is_false(); }
  constexpr bool is_null() const { return is_nil_or(constant(2)); }

  constexpr bool is_pair() const { return ((bits_ - pair_tag) & 7) == 0; }
  constexpr bool is_closure() const { return ((bits_ - closure_tag) & 7) == 0; }
  constexpr bool is_object() const { return ((bits_ - object_tag) & 7) == 0; }
  constexpr bool is_pointer() const { return (bits_ & 1) == 1 && (bits_ & 7) != 7; }

  template <class T> bool is() const {
    if constexpr (std::same_as<T, Pair>) {
      return is_pair();
    } else if constexpr (std::same_as<T, Closure>) {
      return is_closure();
    } else {
      return is_object() && T::describes(*as<Object>());
    }
  }

  // Unchecked.
  template <class T> T* as() const {
    constexpr std::uint64_t tag = std::same_as<T, Pair>      ? pair_tag
                                  : std::same_as<T, Closure> ? closure_tag
                                                             : object_tag;
    return reinterpret_cast<T*>(bits_ - tag);
  }

  // Null when the value is of another type.
  template <class T> T* try_as() const { return is<T>() ? as<T>() : nullptr; }

private:
  struct Raw {};
  static constexpr std::uint64_t flonum_bias = std::uint64_t{5} << 59;

  constexpr Value(Raw /*unused*/, std::uint64_t bits) : bits_(bits) {}
  constexpr bool is_nil_or(Value other) const {
    return ((bits_ - nil().bits_) & ~(other.bits_ - nil().bits_)) == 0;
  }

  std::uint64_t bits_;
};

inline constexpr Value False = Value::boolean(false);
inline constexpr Value True = Value::boolean(true);
inline constexpr Value Null = Value::constant(2);
inline constexpr Value Nil = Value::nil();
inline constexpr Value Unspecified = Value::constant(3);
inline constexpr Value Eof = Value::constant(4);
// No value: an unbound variable or fluid, an optional argument that was not given, an empty slot.
inline constexpr Value Absent = Value::constant(5);
// Stands for zero or several values on their way to a receiver. See values() in primitives/call.h.
inline constexpr Value MultipleValues = Value::constant(6);

struct Pair {
  Value car;
  Value cdr;
};

// Unchecked.
inline Value car(Value pair) { return pair.as<Pair>()->car; }
inline Value cdr(Value pair) { return pair.as<Pair>()->cdr; }

} // namespace lode
