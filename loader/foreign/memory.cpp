// Pointers, and the memory that they point to.
#include "loader/foreign/c_type.h"
#include "loader/native/c_frame.h"
#include "runtime/collections/pointer.h"
#include "runtime/numbers/number.h"
#include "runtime/primitives/finalizer_call.h"
#include "runtime/values/heap_finalizers.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <algorithm>
#include <cstring>

namespace lode {
namespace {

void* address_from(Value number) {
  if (!is_exact_integer(number)) wrong_type(1, number, "exact integer");
  const std::optional<std::uint64_t> address = to_uint64(number);
  if (!address) out_of_range(1, number);
  return reinterpret_cast<void*>(*address);
}

// The finalizer may be a callback, which its pointer keeps alive, and which may raise an error.
void add_finalizer(Pointer* pointer, Pointer* finalizer) {
  if (finalizer->address == nullptr) return;
  const auto finalize = [](Value dead, Value function) {
    call_as_finalizer(core_value("%call-pointer-finalizer"), list(function, dead));
  };
  heap::add_finalizer(pointer, finalize, finalizer);
}

struct Element {
  std::string_view name;
  ElementType type;
  std::size_t size;
};

Element element_named(Value name) {
  using enum ElementType;
  static constexpr std::array<Element, 13> elements{{{"vu8", Vu8, 1},
                                                     {"u8", U8, 1},
                                                     {"s8", S8, 1},
                                                     {"u16", U16, 2},
                                                     {"s16", S16, 2},
                                                     {"u32", U32, 4},
                                                     {"s32", S32, 4},
                                                     {"u64", U64, 8},
                                                     {"s64", S64, 8},
                                                     {"f32", F32, 4},
                                                     {"f64", F64, 8},
                                                     {"c32", C32, 8},
                                                     {"c64", C64, 16}}};
  for (const Element& element : elements)
    if (name.is<Symbol>() && name.as<Symbol>()->name() == element.name) return element;
  wrong_type(4, name, "uniform vector type");
}

Bytevector* borrow(Pointer* pointer, std::size_t count, std::size_t offset, Element element) {
  if (count > UINT32_MAX / element.size) out_of_range(2, Value::fixnum(count));
  const std::span memory(memory_at(pointer) + offset, count * element.size);
  auto* bytes = make<BorrowedBytevector>(memory, pointer);
  bytes->extra = static_cast<std::uint16_t>(element.type);
  return bytes;
}

// The pointer keeps alive those among the fields, since C may follow them.
Pointer* make_struct(CType type, Value fields) {
  Bytevector* memory = make_bytevector(type->size);
  store(type, memory->bytes().data(), fields, StructAs::List, 2);
  return make<Pointer>(memory->bytes().data(), cons(memory, fields));
}

CType parse_struct_type(Value fields, std::size_t position) {
  if (!fields.is_pair()) wrong_type(position, fields, "list of foreign types");
  return parse_type(fields, position);
}

constexpr std::array pointers{
    internal("pointer?", Effect::None, "(x) Return #t if X is a pointer.",
             [](Value x) { return x.is<Pointer>(); }),
    internal("make-pointer", Effect::Unkept,
             "(address finalizer) Return a pointer to ADDRESS. FINALIZER points to a C function, "
             "which is given the\n"
             "address once the pointer is unreachable.",
             [](Value address, std::optional<Pointer*> finalizer) {
               if (!finalizer) return make_pointer(address_from(address));
               auto* pointer = make<Pointer>(address_from(address));
               add_finalizer(pointer, *finalizer);
               return pointer;
             }),
    internal("set-pointer-finalizer!", Effect::Unkept,
             "(pointer finalizer) Have the C function at FINALIZER called on POINTER once that is "
             "unreachable.",
             [](Pointer* pointer, Pointer* finalizer) { add_finalizer(pointer, finalizer); }),
    internal("%call-pointer-finalizer", Effect::Unkept,
             "Call the C function at FINALIZER on POINTER.",
             [](Pointer* finalizer, Pointer* pointer) {
               const auto function = reinterpret_cast<Pointer::Finalizer>(memory_at(finalizer));
               call_c([=] { function(pointer->address); });
             }),
    internal("pointer-address", Effect::Unkept,
             "(pointer) Return the address of POINTER, as an integer.",
             [](Pointer* pointer) { return make_unsigned_integer(pointer->number()); }),
    internal("null-pointer?", Effect::None, "(pointer) Return #t if the address of POINTER is 0.",
             [](Pointer* pointer) { return pointer->address == nullptr; }),
    internal("scm->pointer", Effect::Unkept,
             "(x) Return a pointer whose address is the SCM of X, and which keeps X alive.",
             [](Value x) { return make<Pointer>(reinterpret_cast<void*>(x.bits()), x); }),
    internal("pointer->scm", Effect::Unkept,
             "(pointer) Return the value whose SCM is the address of POINTER. Nothing checks that "
             "it is one.",
             [](Pointer* pointer) {
               const Value value = Value::from_bits(pointer->number());
               return value == Absent ? Unspecified : value;
             }),
    internal("dereference-pointer", Effect::Unkept,
             "(pointer) Return the pointer that POINTER points to.",
             [](Pointer* pointer) {
               return load(&ffi_type_pointer, memory_at(pointer), StructAs::List);
             }),
    internal("pointer->bytevector", Effect::Unkept,
             "(pointer length offset type) Return a bytevector that shares the LENGTH elements at "
             "OFFSET bytes from POINTER.\n"
             "They are bytes, or of TYPE, such as f64.",
             [](Pointer* pointer, std::size_t length, std::optional<std::size_t> offset,
                std::optional<Value> type) {
               return borrow(pointer, length, offset.value_or(0),
                             element_named(type.value_or("vu8"_symbol)));
             }),
    internal("bytevector->pointer", Effect::Unkept,
             "(bytevector offset) Return a pointer to the byte at OFFSET in BYTEVECTOR, which it "
             "keeps alive.",
             [](Bytevector* bytes, std::optional<std::size_t> start) {
               const std::size_t offset = start.value_or(0);
               if (offset != 0 && offset >= bytes->size) out_of_range(2, Value::fixnum(offset));
               return make<Pointer>(bytes->bytes().data() + offset, bytes);
             }),
    internal(
        "%c-string-length", Effect::Unkept, "Return how many bytes at POINTER precede a zero.",
        [](Pointer* pointer) { return std::strlen(reinterpret_cast<char*>(memory_at(pointer))); }),
    internal("%bytes->c-string", Effect::Unkept,
             "Return a pointer to a copy of BYTEVECTOR that ends in a zero of any encoding.",
             [](Bytevector* bytes) {
               Bytevector* copy = make_bytevector(bytes->size + sizeof(char32_t));
               std::ranges::copy(bytes->bytes(), copy->bytes().begin());
               return make<Pointer>(copy->bytes().data(), copy);
             }),
    internal("sizeof", Effect::None, "(type) Return the size of the foreign type TYPE, in bytes.",
             [](Value type) { return parse_type(type, 1)->size; }),
    internal("alignof", Effect::None,
             "(type) Return the alignment of the foreign type TYPE, in bytes.",
             [](Value type) { return parse_type(type, 1)->alignment; }),
    internal(
        "make-c-struct", Effect::Unkept,
        "(types values) Return a pointer to a new struct whose fields have the lists of TYPES and "
        "VALUES.",
        [](Value types, Value fields) { return make_struct(parse_struct_type(types, 1), fields); }),
    internal("parse-c-struct", Effect::Unkept,
             "(pointer types) Return the list of the fields, which have TYPES, of the struct at "
             "POINTER.",
             [](Pointer* pointer, Value types) {
               return load(parse_struct_type(types, 2), memory_at(pointer), StructAs::List);
             }),
};
LODE_PRIMITIVES(pointers);

} // namespace
} // namespace lode
