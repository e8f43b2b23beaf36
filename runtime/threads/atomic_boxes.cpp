// No other thread runs during a primitive, so these need no atomic instructions.
#include "runtime/ports/printer.h"
#include "runtime/primitives/primitive.h"

namespace lode {
namespace {

struct AtomicBox : OpaqueOf<AtomicBox> {
  static constexpr const char* expected = "atomic box";
  static Value content(Opaque& box) { return static_cast<AtomicBox&>(box).value; }
  static std::string describe(Opaque& box) { return "value: " + write_to_string(content(box)); }
  static constexpr OpaqueKind kind{"atomic-box", describe, content};

  Value value;
  explicit AtomicBox(Value value) : value(value) {}
};

constexpr std::array table{
    internal("make-atomic-box", Effect::None, "(value) Return a new atomic box that holds VALUE.",
             [](Value value) { return make<AtomicBox>(value); }),
    internal("atomic-box?", Effect::None, "(object) Return true if OBJECT is an atomic box.",
             [](Value object) { return object.is<AtomicBox>(); }),
    internal("atomic-box-ref", Effect::None, "(box) Return what BOX holds.",
             [](AtomicBox* box) { return box->value; }),
    internal("atomic-box-set!", Effect::None, "(box value) Put VALUE in BOX.",
             [](AtomicBox* box, Value value) { box->value = value; }),
    internal("atomic-box-swap!", Effect::None,
             "(box value) Put VALUE in BOX, and return what it held.",
             [](AtomicBox* box, Value value) { return std::exchange(box->value, value); }),
    internal(
        "atomic-box-compare-and-swap!", Effect::None,
        "(box expected desired) If BOX holds EXPECTED, put DESIRED in it.  Return what it held.",
        [](AtomicBox* box, Value expected, Value desired) {
          return box->value == expected ? std::exchange(box->value, desired) : box->value;
        }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
