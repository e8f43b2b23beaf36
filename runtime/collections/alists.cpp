// Association lists.
#include "runtime/collections/arguments.h"
#include "runtime/collections/equality.h"

namespace lode {
namespace {

template <Equivalence equivalence> struct Operations {
  // The link to the entry for `key`, or the end of the list. Passes over what is not an entry.
  static Value* link_to(Value key, Value& alist) {
    Value* link = &alist;
    while (link->is_pair() &&
           !(car(*link).is_pair() && are_equivalent(equivalence, key, car(car(*link)))))
      link = &link->as<Pair>()->cdr;
    return link;
  }

  static constexpr auto find = [](Value key, Value alist) {
    for (const Pair* pair : Pairs(alist, 2, "association list")) {
      if (!pair->car.is_pair()) wrong_type(2, alist, "association list");
      if (are_equivalent(equivalence, key, car(pair->car))) return pair->car;
    }
    return False;
  };
  static constexpr auto find_sloppily = [](Value key, Value alist) {
    const Value rest = *link_to(key, alist);
    return rest.is_pair() ? car(rest) : False;
  };
  static constexpr auto ref = [](Value alist, Value key) {
    const Value entry = find_sloppily(key, alist);
    return entry.is_pair() ? cdr(entry) : False;
  };
  static constexpr auto set = [](Value alist, Value key, Value value) {
    const Value entry = find_sloppily(key, alist);
    if (!entry.is_pair()) return cons(cons(key, value), alist);
    entry.as<Pair>()->cdr = value;
    return alist;
  };
  static constexpr auto remove = [](Value alist, Value key) {
    Value* link = link_to(key, alist);
    if (link->is_pair()) *link = cdr(*link);
    return alist;
  };
};

using Eq = Operations<Equivalence::Eq>;
using Eqv = Operations<Equivalence::Eqv>;
using Equal = Operations<Equivalence::Equal>;

constexpr std::array alists{
    primitive("acons", Effect::None,
              "(key value alist) Return ALIST with a new entry of KEY and VALUE in front.",
              [](Value key, Value value, Value alist) { return cons(cons(key, value), alist); }),
    primitive("assoc", Effect::None, "(key alist) Return the first entry for KEY in ALIST, or #f.",
              Equal::find),
    primitive("assv", Effect::None, "(key alist) Like assoc, with eqv?.", Eqv::find),
    primitive("assq", Effect::None, "(key alist) Like assoc, with eq?.", Eq::find),
    primitive("sloppy-assoc", Effect::None,
              "(key alist) Like assoc, but pass over what is not an entry.", Equal::find_sloppily),
    primitive("sloppy-assv", Effect::None, "(key alist) Like sloppy-assoc, with eqv?.",
              Eqv::find_sloppily),
    primitive("sloppy-assq", Effect::None, "(key alist) Like sloppy-assoc, with eq?.",
              Eq::find_sloppily),
    primitive("assoc-ref", Effect::None, "(alist key) Return the value in ALIST for KEY, or #f.",
              Equal::ref),
    primitive("assv-ref", Effect::None, "(alist key) Like assoc-ref, with eqv?.", Eqv::ref),
    primitive("assq-ref", Effect::None, "(alist key) Like assoc-ref, with eq?.", Eq::ref),
    primitive("assoc-set!", Effect::None,
              "(alist key value) Change or add the entry in ALIST for KEY, and return the list.",
              Equal::set),
    primitive("assv-set!", Effect::None, "(alist key value) Like assoc-set!, with eqv?.", Eqv::set),
    primitive("assq-set!", Effect::None, "(alist key value) Like assoc-set!, with eq?.", Eq::set),
    primitive("assoc-remove!", Effect::None,
              "(alist key) Remove the first entry in ALIST for KEY, and return the list.",
              Equal::remove),
    primitive("assv-remove!", Effect::None, "(alist key) Like assoc-remove!, with eqv?.",
              Eqv::remove),
    primitive("assq-remove!", Effect::None, "(alist key) Like assoc-remove!, with eq?.",
              Eq::remove),
};

} // namespace

LODE_PRIMITIVES(alists);

} // namespace lode
