// What a program can ask of the collector.
#include "runtime/numbers/number.h"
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

constexpr std::array collector{
    primitive("gc", Effect::Unkept, "Collect garbage now.", [] { heap::collect(); }),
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
              "Return an integer that no other live object than X has.",
              [](Value x) { return make_unsigned_integer(address_as_in_guile(x)); }),
};

} // namespace

LODE_PRIMITIVES(collector);

} // namespace lode
