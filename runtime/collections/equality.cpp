#include "runtime/collections/equality.h"

#include "runtime/collections/bitvector.h"
#include "runtime/collections/syntax_contexts.h"
#include "runtime/numbers/integer.h"
#include "runtime/primitives/call.h"
#include "runtime/values/extension.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/native_object.h"
#include "runtime/values/record.h"
#include "runtime/values/syntax.h"
#include "runtime/values/watcher.h"

#include <algorithm>
#include <cmath>

namespace lode {
namespace {

bool same_flonum(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b) ||
         (std::isnan(a) && std::isnan(b));
}

bool same_characters(const String& a, const String& b) {
  return a.visit([&](auto left) {
    return b.visit([&](auto right) {
      return std::equal(left.data(), left.data() + left.size(), right.data(),
                        right.data() + right.size());
    });
  });
}

bool same_elements(Bytevector& a, Bytevector& b) {
  return std::max(a.element_type(), ElementType::U8) ==
             std::max(b.element_type(), ElementType::U8) &&
         std::ranges::equal(a.bytes(), b.bytes());
}

// Compares plainly for a while, and then for a while assumes that the containers it meets are equal
// and notes that in a union-find forest, which ends any circle. After Adams and Dybvig, "Efficient
// Nondestructive Equality Checking for Trees and Graphs".
class Comparison {
public:
  bool run(Value a, Value b) {
    if (!compare(a, b, 0)) return false;
    while (!postponed_.empty()) {
      const Pair next = postponed_.back();
      postponed_.pop_back();
      if (!compare(next.car, next.cdr, 0)) return false;
    }
    return true;
  }

private:
  static constexpr int plain_steps = 2000;
  static constexpr int noted_steps = 40;
  static constexpr int deepest = 64;

  Value representative(Value container) {
    while (Value* parent = parents_.find(container)) {
      if (const Value* grandparent = parents_.find(*parent)) *parent = *grandparent;
      container = *parent;
    }
    return container;
  }

  // Whether the contents of these two need not be compared now.
  bool can_skip(Value a, Value b, int depth) {
    if (depth > deepest) {
      postponed_.push_back({a, b});
      return true;
    }
    if (--steps_ > 0) return false;
    a = representative(a);
    b = representative(b);
    if (a == b) {
      steps_ = 0;
      return true;
    }
    parents_.set(a, b);
    if (steps_ < -noted_steps) steps_ = plain_steps;
    return false;
  }

  bool compare(Value a, Value b, int depth) {
    for (; a != b && a.is_pair() && b.is_pair(); a = cdr(a), b = cdr(b)) {
      if (can_skip(a, b, depth)) return true;
      if (car(a) != car(b) && !compare(car(a), car(b), depth + 1)) return false;
    }
    if (a == b) return true;
    if (a.is<Vector>() && b.is<Vector>())
      return can_skip(a, b, depth) ||
             compare_all(a.as<Vector>()->elements(), b.as<Vector>()->elements(), depth);
    if (a.is<Struct>() && b.is<Struct>()) return compare_structs(a, b, depth);
    if (a.is<Syntax>() && b.is<Syntax>())
      return same_context(a.as<Syntax>()->context, b.as<Syntax>()->context) &&
             (can_skip(a, b, depth) ||
              compare(a.as<Syntax>()->datum, b.as<Syntax>()->datum, depth + 1));
    if (a.is<String>() && b.is<String>()) return same_characters(*a.as<String>(), *b.as<String>());
    if (a.is<Bytevector>() && b.is<Bytevector>())
      return same_elements(*a.as<Bytevector>(), *b.as<Bytevector>());
    if (a.is<Bitvector>() && b.is<Bitvector>())
      return a.as<Bitvector>()->length == b.as<Bitvector>()->length &&
             std::ranges::equal(a.as<Bitvector>()->bytes(), b.as<Bitvector>()->bytes());
    if (has_comparable(a) || has_comparable(b))
      return can_skip(a, b, depth) || compare(comparable_of(a), comparable_of(b), depth + 1);
    if (const NativeKind* kind = native_kind_of(a))
      return kind == native_kind_of(b) && kind->are_equal(*a.as<Opaque>(), *b.as<Opaque>());
    return is_eqv(a, b);
  }

  bool compare_structs(Value a, Value b, int depth) {
    if (a.as<Struct>()->vtable() != b.as<Struct>()->vtable()) return false;
    if (is_struct_with(Trait::Objects, a)) {
      refuse_to_keep("compares instances of a class");
      return instance_comparer.is_true() && call(instance_comparer, {a, b}).is_true();
    }
    return can_skip(a, b, depth) ||
           compare_all(a.as<Struct>()->fields(), b.as<Struct>()->fields(), depth);
  }

  bool compare_all(std::span<Value> a, std::span<Value> b, int depth) {
    return std::ranges::equal(a, b,
                              [&](Value x, Value y) { return x == y || compare(x, y, depth + 1); });
  }

  int steps_ = plain_steps;
  IdentityMap<Value, Value> parents_;
  GcVector<Pair> postponed_;
};

bool is_eq(Value a, Value b) { return a == b; }

template <bool (*same)(Value, Value)>
constexpr auto all_same = [](Rest objects) {
  for (std::size_t i = 1; i < objects.size(); ++i)
    if (!same(objects[i - 1], objects[i])) return false;
  return true;
};

constexpr std::array equivalences{
    primitive("eq?", Effect::None, "(objects) Return #t if the arguments are all the same object.",
              all_same<is_eq>),
    primitive("eqv?", Effect::None,
              "(objects) Like eq?, but compare numbers by value and exactness.", all_same<is_eqv>),
    primitive("equal?", Effect::None,
              "(objects) Like eqv?, but compare containers by their contents.", all_same<is_equal>),
    primitive("not", Effect::None, "(x) Return #t if X is #f.", [](bool x) { return !x; }),
    primitive("boolean?", Effect::None, "(x) Return #t if X is #t or #f.",
              [](Value x) { return x.is_boolean(); }),
    primitive("->bool", Effect::None, "(x) Return #t unless X is #f.", [](bool x) { return x; }),
    primitive("nil?", Effect::None, "(x) Return #t if X is #f or the empty list.",
              [](Value x) { return x.is_false() || x.is_null(); }),
    primitive("unspecified?", Effect::None, "(x) Return #t if X is the unspecified value.",
              [](Value x) { return x == Unspecified; }),
    definition("*unspecified*", [] { return Unspecified; }),
};

} // namespace

bool is_eqv(Value a, Value b) {
  if (a == b) return true;
  if (is_flonum(a)) return is_flonum(b) && same_flonum(as_flonum(a), as_flonum(b));
  if (!a.is_object() || !b.is_object() || a.as<Object>()->type != b.as<Object>()->type)
    return false;
  if (a.is<Bignum>()) return compare_integers(a, b) == 0;
  if (a.is<Ratio>())
    return is_eqv(numerator_of(a), numerator_of(b)) && is_eqv(denominator_of(a), denominator_of(b));
  return a.is<Complex>() && same_flonum(real_part_of(a), real_part_of(b)) &&
         same_flonum(imaginary_part_of(a), imaginary_part_of(b));
}

bool is_equal(Value a, Value b) {
  if (a == b) return true;
  if (!a.is_pointer() || !b.is_pointer()) return is_eqv(a, b);
  if (a.is<String>() && !b.is<Opaque>())
    return b.is<String>() && same_characters(*a.as<String>(), *b.as<String>());
  return !a.is<Symbol>() && Comparison().run(a, b);
}

LODE_PRIMITIVES(equivalences);

} // namespace lode
