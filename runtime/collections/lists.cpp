// Lists. What calls a procedure is in boot/core/lists.scm.
#include "runtime/collections/arguments.h"
#include "runtime/collections/equality.h"
#include "runtime/numbers/arithmetic.h"

namespace lode {
namespace {

// Far more pairs than memory holds: fail at once, not after filling it.
std::size_t checked_length(std::size_t length) { return checked_size(length); }

Value append(Rest lists) {
  if (lists.empty()) return Null;
  ListBuilder result;
  for (std::size_t i = 0; i + 1 < lists.size(); ++i)
    for (const Pair* pair : Pairs(lists[i], i + 1, "list")) result.add(pair->car);
  return result.finish(lists.back());
}

Value append_in_place(Rest lists) {
  Value result = Null;
  Value* end = &result;
  for (std::size_t i = 0; i + 1 < lists.size(); ++i) {
    Value* list_end = end;
    for (Pair* pair : Pairs(lists[i], i + 1, "list")) list_end = &pair->cdr;
    *end = lists[i];
    end = list_end;
  }
  if (!lists.empty()) *end = lists.back();
  return result;
}

Value drop(Value list, std::size_t count) {
  for (; count > 0; --count) list = expect<Pair*>(list, 1)->cdr;
  return list;
}

Pair* pair_at(Value list, std::size_t index) {
  Value rest = list;
  for (std::size_t i = 0; i < index && rest.is_pair(); ++i) rest = cdr(rest);
  if (rest.is_null()) out_of_range(2, Value::fixnum(index));
  if (!rest.is_pair()) wrong_type(1, list);
  return rest.as<Pair>();
}

Value last_pair(Value list) {
  if (list.is_null()) return list;
  Pair* last = expect<Pair*>(list, 1);
  Value slow = list;
  for (bool steps = false; last->cdr.is_pair(); steps = !steps) {
    last = last->cdr.as<Pair>();
    if (steps) slow = cdr(slow);
    if (slow == last) misc_error("Circular structure in position 1: ~S", cons(list, Null));
  }
  return last;
}

Value iota(Value count, Value start, Value step) {
  if (!is_integer(count) || compare_reals(count, Value::fixnum(0)) < 0) wrong_type(1, count);
  ListBuilder numbers;
  const std::size_t length = checked_length(expect<std::size_t>(to_exact(count), 1));
  if (!is_exact(count)) step = to_inexact(step);
  const bool just_counts = start == Value::fixnum(0) && step == Value::fixnum(1);
  for (std::size_t i = 0; i < length; ++i)
    numbers.add(just_counts ? Value::fixnum(i) : add(start, multiply(Value::fixnum(i), step)));
  return numbers.finish();
}

template <Equivalence equivalence>
constexpr auto member = [](Value x, Value list) {
  for (const Pair* pair : Pairs(list, 2, "list"))
    if (are_equivalent(equivalence, x, pair->car)) return Value(pair);
  return False;
};

template <Equivalence equivalence>
constexpr auto without = [](Value x, Value list) {
  ListBuilder kept;
  for (const Pair* pair : Pairs(list, 2))
    if (!are_equivalent(equivalence, x, pair->car)) kept.add(pair->car);
  return kept.finish();
};

enum class Occurrences : std::uint8_t { First, All };

template <Equivalence equivalence, Occurrences which>
constexpr auto unlink = [](Value x, Value list) {
  for (Value* link = &list; link->is_pair();) {
    if (!are_equivalent(equivalence, x, car(*link))) {
      link = &link->as<Pair>()->cdr;
      continue;
    }
    *link = cdr(*link);
    if (which == Occurrences::First) break;
  }
  return list;
};

using enum Equivalence;
using enum Occurrences;

constexpr std::array lists{
    primitive("null?", Effect::None, "(x) Return #t if X is the empty list.",
              [](Value x) { return x.is_null(); }),
    primitive("list?", Effect::None, "(x) Return #t if X is a proper list.",
              [](Value x) { return proper_length(x).has_value(); }),
    primitive("list", Effect::None, "(elements) Return a new list of the arguments.",
              [](Rest elements) { return list_from(elements); }),
    primitive("cons*", Effect::None, "(first more) Like list, but the last argument is the tail.",
              [](Value first, Rest more) {
                if (more.empty()) return first;
                return cons(first, list_from(more.first(more.size() - 1), more.back()));
              }),
    primitive("make-list", Effect::None, "(count fill) Return a list that holds FILL, COUNT times.",
              [](std::size_t count, std::optional<Value> fill) {
                Value result = Null;
                for (count = checked_length(count); count > 0; --count)
                  result = cons(fill.value_or(Null), result);
                return result;
              }),
    primitive("iota", Effect::None,
              "(count start step) Return a list of COUNT numbers that go from START by STEP.",
              [](Value count, std::optional<Value> start, std::optional<Value> step) {
                return iota(count, start.value_or(Value::fixnum(0)),
                            step.value_or(Value::fixnum(1)));
              }),
    primitive("length", Effect::None, "(list) Return the number of elements in LIST.",
              [](Value list) { return list_length(list, 1); }),
    primitive("append", Effect::None,
              "(parts) Join the lists. The last is shared and the others are copied.",
              [](Rest parts) { return append(parts); }),
    primitive("append!", Effect::None, "(parts) Join the lists by changing their ends.",
              [](Rest parts) { return append_in_place(parts); }),
    primitive("reverse", Effect::None,
              "(list) Return a new list of the elements of LIST, last first.",
              [](Value list) {
                Value reversed = Null;
                for (const Pair* pair : Pairs(list, 1)) reversed = cons(pair->car, reversed);
                return reversed;
              }),
    primitive("reverse!", Effect::None,
              "(list tail) Reverse LIST by changing its pairs, and end it with TAIL.",
              [](Value list, std::optional<Value> tail) {
                list_length(list, 1); // before anything is changed
                Value reversed = tail.value_or(Null);
                while (list.is_pair())
                  reversed = std::exchange(list, std::exchange(list.as<Pair>()->cdr, reversed));
                return reversed;
              }),
    primitive("list-copy", Effect::None, "(list) Return a new list of the elements of LIST.",
              [](Value list) {
                return append(std::array{list, Null});
              }),
    primitive("last-pair", Effect::None, "(list) Return the last pair of LIST.",
              [](Value list) { return last_pair(list); }),
    primitive("list-ref", Effect::None, "(list index) Return the element of LIST at INDEX.",
              [](Value list, std::size_t index) { return pair_at(list, index)->car; }),
    primitive("list-set!", Effect::None,
              "(list index value) Make VALUE the element of LIST at INDEX.",
              [](Value list, std::size_t index, Value value) {
                return pair_at(list, index)->car = value;
              }),
    primitive(
        "list-cdr-set!", Effect::None,
        "(list index tail) Make TAIL follow the element of LIST at INDEX.",
        [](Value list, std::size_t index, Value tail) { return pair_at(list, index)->cdr = tail; }),
    primitive("list-tail", Effect::None,
              "(list count) Return LIST without its first COUNT elements.",
              [](Value list, std::size_t count) { return drop(list, count); }),
    primitive("list-cdr-ref", Effect::None, "(list count) The same as list-tail.",
              [](Value list, std::size_t count) { return drop(list, count); }),
    primitive("list-head", Effect::None,
              "(list count) Return a new list of the first COUNT elements of LIST.",
              [](Value list, std::size_t count) {
                ListBuilder head;
                for (; count > 0; --count, list = cdr(list)) head.add(expect<Pair*>(list, 1)->car);
                return head.finish();
              }),
    primitive("list-index", Effect::None,
              "(list x) Return the index of the first element of LIST that is eq? to X, or #f.",
              [](Value list, Value x) {
                std::size_t index = 0;
                for (const Pair* pair : Pairs(list, 1)) {
                  if (pair->car == x) return Value::fixnum(index);
                  ++index;
                }
                return False;
              }),
    primitive("member", Effect::None,
              "(x list) Return the first tail of LIST that starts with X, or #f.", member<Equal>),
    primitive("memv", Effect::None, "(x list) Like member, with eqv?.", member<Eqv>),
    primitive("memq", Effect::None, "(x list) Like member, with eq?.", member<Eq>),
    primitive("delete", Effect::None,
              "(x list) Return a new list of the elements of LIST that are not X.", without<Equal>),
    primitive("delv", Effect::None, "(x list) Like delete, with eqv?.", without<Eqv>),
    primitive("delq", Effect::None, "(x list) Like delete, with eq?.", without<Eq>),
    primitive("delete!", Effect::None, "(x list) Like delete, but change the pairs of LIST.",
              unlink<Equal, All>),
    primitive("delv!", Effect::None, "(x list) Like delete!, with eqv?.", unlink<Eqv, All>),
    primitive("delq!", Effect::None, "(x list) Like delete!, with eq?.", unlink<Eq, All>),
    primitive("delete1!", Effect::None, "(x list) Like delete!, but only the first X.",
              unlink<Equal, First>),
    primitive("delv1!", Effect::None, "(x list) Like delete1!, with eqv?.", unlink<Eqv, First>),
    primitive("delq1!", Effect::None, "(x list) Like delete1!, with eq?.", unlink<Eq, First>),
};

} // namespace

LODE_PRIMITIVES(lists);

} // namespace lode
