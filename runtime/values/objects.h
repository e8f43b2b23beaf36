// The simple heap objects: vectors, bytevectors, boxed flonums, variables, and the base for types
// that the VM need not know.
#pragma once

#include "runtime/values/heap.h"

#include <span>
#include <string>
#include <string_view>

namespace lode {

struct Vector : Tagged<Type::Vector> {
  static constexpr const char* expected = "vector";
  using Tagged::Tagged;
  std::span<Value> elements() { return {reinterpret_cast<Value*>(this + 1), size}; }
};

Vector* make_vector(std::size_t size, Value fill);
Vector* make_vector(std::span<const Value> elements);

// What a bytevector holds when it is taken as an array, or as a vector of SRFI 4.
enum class ElementType : std::uint8_t {
  Vu8,
  U8,
  S8,
  U16,
  S16,
  U32,
  S32,
  U64,
  S64,
  F32,
  F64,
  C32,
  C64
};

// Its bytes follow it, unless it is a BorrowedBytevector.
struct Bytevector : Tagged<Type::Bytevector> { // extra: an ElementType
  static constexpr const char* expected = "bytevector";
  static constexpr std::uint8_t borrowed = 1;
  using Tagged::Tagged;
  ElementType element_type() const { return static_cast<ElementType>(extra); }
  bool is_borrowed() const { return (flags & borrowed) != 0; }
  std::span<std::uint8_t> bytes();
};

// One over memory that is not its own.
struct BorrowedBytevector : Bytevector {
  std::uint8_t* start;
  Value owner; // is kept alive

  BorrowedBytevector(std::span<std::uint8_t> memory, Value owner)
      : Bytevector(checked_size(memory.size())), start(memory.data()), owner(owner) {
    flags = borrowed;
  }
};

inline std::span<std::uint8_t> Bytevector::bytes() {
  if (is_borrowed()) [[unlikely]]
    return {static_cast<BorrowedBytevector*>(this)->start, size};
  return {reinterpret_cast<std::uint8_t*>(this + 1), size};
}

Bytevector* make_bytevector(std::size_t size, std::uint8_t fill = 0);
Bytevector* make_bytevector(std::span<const std::uint8_t> bytes);

struct BoxedFlonum : Tagged<Type::BoxedFlonum> {
  double value;
  explicit BoxedFlonum(double value) : value(value) {}
};

inline Value make_flonum(double x) {
  const Value immediate = Value::try_flonum(x);
  if (immediate.is_immediate_flonum()) return immediate;
  return new (allocate(sizeof(BoxedFlonum), Holds::Bytes)) BoxedFlonum(x);
}
inline bool is_flonum(Value value) {
  return value.is_immediate_flonum() || value.is<BoxedFlonum>();
}
inline double as_flonum(Value value) {
  return value.is_immediate_flonum() ? value.as_immediate_flonum() : value.as<BoxedFlonum>()->value;
}

// A top-level binding, or the box of an assigned local variable. A top-level one is changed only
// through assign() in modules/module.h, since code may have been specialised to its value.
struct Variable : Tagged<Type::Variable> { // size: the hash of the name that it was made for
  static constexpr const char* expected = "variable";
  static constexpr std::uint8_t stable = 1;   // code may be specialised to the present value
  static constexpr std::uint8_t inlined = 2;  // and some has been
  static constexpr std::uint8_t builtin = 4;  // holds what lode's own code defined it as
  static constexpr std::uint8_t unlinked = 8; // a stand-in; see modules/link.h

  static constexpr std::uint8_t assumed = 16; // see modules/changes.h
  static constexpr std::uint8_t fixed =
      32; // one of lode's own procedures or macros, as it was built

  Value value;
  explicit Variable(Value value = Absent) : value(value) {}
  bool is_bound() const { return value != Absent; }
};

struct Opaque;

struct OpaqueKind {
  const char* name;                           // printed as #<name address>
  std::string (*describe)(Opaque&) = nullptr; // or, given this, as #<name description>
  // Data that differs whenever such objects behave differently. What a macro makes from an object
  // that has none is not cached.
  Value (*content)(Opaque&) = nullptr;
  // What stands for the object in equal? and hash, which otherwise go by identity.
  Value (*comparable)(Opaque&) = nullptr;
};

struct Opaque : Tagged<Type::Opaque> {
  const OpaqueKind* kind_of_object;
  explicit Opaque(const OpaqueKind* kind) : kind_of_object(kind) {}
};

inline bool has_comparable(Value value) {
  return value.is<Opaque>() && value.as<Opaque>()->kind_of_object->comparable != nullptr;
}
inline Value comparable_of(Value value) {
  return has_comparable(value) ? value.as<Opaque>()->kind_of_object->comparable(*value.as<Opaque>())
                               : value;
}

// A new type needs no entry in Type:
//   struct Regexp : OpaqueOf<Regexp> {
//     static constexpr const char* expected = "regexp";
//     static constexpr OpaqueKind kind{"regexp"};
//   };
template <class Derived> struct OpaqueOf : Opaque {
  OpaqueOf() : Opaque(&Derived::kind) {}
  static bool describes(const Object& object) {
    return object.type == Type::Opaque &&
           static_cast<const Opaque&>(object).kind_of_object == &Derived::kind;
  }
};

} // namespace lode
