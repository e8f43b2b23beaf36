// Pairs, and the compositions of car and cdr.
#include "runtime/primitives/primitive.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

Pair* pair_on_path(Value value) { return expect<Pair*>(value, 0); }

// The letters of the name, read from the right, are the way to go.
template <Spelling name> Value follow(Value value) {
  for (std::size_t i = name.letters.size() - 3; i > 0; --i)
    value = name.letters[i] == 'a' ? pair_on_path(value)->car : pair_on_path(value)->cdr;
  return value;
}

template <Spelling name> constexpr Primitive path() {
  return primitive(name.letters.data(), Effect::None,
                   "(pair) Apply car for each a in the name and cdr for each d, from the right.",
                   [](Value pair) { return follow<name>(pair); });
}

constexpr std::array pairs{
    primitive("cons", Effect::None, "(car cdr) Return a new pair of CAR and CDR.",
              [](Value car, Value cdr) { return cons(car, cdr); }),
    primitive("pair?", Effect::None, "(x) Return #t if X is a pair.",
              [](Value x) { return x.is_pair(); }),
    primitive("car", Effect::None, "(pair) Return the first part of PAIR.",
              [](Pair* pair) { return pair->car; }),
    primitive("cdr", Effect::None, "(pair) Return the second part of PAIR.",
              [](Pair* pair) { return pair->cdr; }),
    primitive("set-car!", Effect::None, "(pair value) Make VALUE the first part of PAIR.",
              [](Pair* pair, Value value) { pair->car = value; }),
    primitive("set-cdr!", Effect::None, "(pair value) Make VALUE the second part of PAIR.",
              [](Pair* pair, Value value) { pair->cdr = value; }),
};

constexpr std::array paths{
    path<"caar">(),   path<"cadr">(),   path<"cdar">(),   path<"cddr">(),   path<"caaar">(),
    path<"caadr">(),  path<"cadar">(),  path<"caddr">(),  path<"cdaar">(),  path<"cdadr">(),
    path<"cddar">(),  path<"cdddr">(),  path<"caaaar">(), path<"caaadr">(), path<"caadar">(),
    path<"caaddr">(), path<"cadaar">(), path<"cadadr">(), path<"caddar">(), path<"cadddr">(),
    path<"cdaaar">(), path<"cdaadr">(), path<"cdadar">(), path<"cdaddr">(), path<"cddaar">(),
    path<"cddadr">(), path<"cdddar">(), path<"cddddr">(),
};

} // namespace

LODE_PRIMITIVES(pairs);
LODE_PRIMITIVES(paths);

} // namespace lode
