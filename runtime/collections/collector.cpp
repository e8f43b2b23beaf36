// What a program can ask of the collector.
#include "runtime/numbers/number.h"
#include "runtime/primitives/finalizer_call.h"
#include "runtime/values/heap_finalizers.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

// By the program. A host counts its own.
std::size_t times_disabled = 0;

Value entry(Symbol* name, std::uint64_t amount) {
  return cons(name, make_unsigned_integer(amount));
}

// Guile's (rnrs arithmetic fixnums) knows a fixnum by bit 1 of its address, so only they have it.
std::uint64_t address_as_in_guile(Value x) {
  if (x.is_fixnum()) return x.bits() | 2U;
  return x.is_pointer() ? x.bits() & ~std::uint64_t{7} : x.bits() ^ 3U;
}

// The objects that a guardian has rescued and not yet handed back.
struct Rescued : OpaqueOf<Rescued> {
  static constexpr const char* expected = "guardian";
  static constexpr OpaqueKind kind{"guardian"};
  Value objects = Null;
};

void rescue(Value object, Value guardian) {
  const Value link = cons(object, Null);
  link.as<Pair>()->cdr = std::exchange(guardian.as<Rescued>()->objects, link);
}

Value take_rescued(Rescued* rescued) {
  if (rescued->objects.is_null()) return False;
  // A stale pointer to the link must keep nothing alive.
  const Pair link = std::exchange(*rescued->objects.as<Pair>(), {False, Null});
  rescued->objects = link.cdr;
  return link.car;
}

Value after_collections = False;

constexpr std::array collector{
    internal("%collect", Effect::Unkept, "Collect garbage now.", [] { heap::collect(); }),
    primitive("gc-disable", Effect::Unkept, "Collect no garbage until a matching gc-enable.",
              [] {
                heap::disable_collection();
                ++times_disabled;
              }),
    primitive("gc-enable", Effect::Unkept, "Undo one call of gc-disable.",
              [] {
                if (times_disabled == 0) return;
                --times_disabled;
                heap::enable_collection();
              }),
    primitive("gc-run-time", Effect::Unkept,
              "Return the time spent collecting, in internal time units.",
              [] { return heap::statistics().collection_nanoseconds; }),
    primitive("gc-stats", Effect::Unkept, "Return an alist of figures about the heap.",
              [] {
                const heap::Statistics now = heap::statistics();
                return list(entry("gc-time-taken"_symbol, now.collection_nanoseconds),
                            entry("heap-size"_symbol, now.heap_bytes),
                            entry("heap-free-size"_symbol, now.free_bytes),
                            entry("heap-total-allocated"_symbol, now.allocated_bytes),
                            entry("heap-allocated-since-gc"_symbol, now.allocated_since_collection),
                            entry("gc-times"_symbol, now.collections));
              }),
    primitive("object-address", Effect::Unkept,
              "(x) Return an integer that no other live object than X has.",
              [](Value x) { return make_unsigned_integer(address_as_in_guile(x)); }),
    internal("%make-rescued", Effect::Unkept, "Return an empty store for a guardian's objects.",
             [] { return make<Rescued>(); }),
    internal("%rescue-later!", Effect::Unkept, "Put OBJECT into RESCUED once it is unreachable.",
             [](Rescued* rescued, Value object) { heap::add_rescuer(object, rescue, rescued); }),
    internal("%take-rescued!", Effect::Unkept, "Take an object out of RESCUED, or return #f.",
             [](Rescued* rescued) { return take_rescued(rescued); }),
    internal("%call-after-collections!", Effect::Unkept,
             "Make THUNK the procedure that is called soon after each collection.",
             [](Procedure thunk) {
               after_collections = thunk.value;
               heap::call_after_collections([] { call_as_finalizer(after_collections, Null); });
             }),
};

} // namespace

LODE_PRIMITIVES(collector);

} // namespace lode
