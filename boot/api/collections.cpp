// Booleans, equality, lists, vectors, bytevectors, hash tables and structs.
#include "boot/api/boundary.h"
#include "runtime/numbers/number.h"

using namespace lode;
using namespace lode::api;

// lode.h spells these out, so they are part of the library's binary interface.
static_assert(False.bits() == 0x00f && True.bits() == 0x10f && Null.bits() == 0x20f &&
              Unspecified.bits() == 0x30f && Eof.bits() == 0x40f && Absent.bits() == 0x50f);
// Programs built with earlier headers find the bytes of an ordinary bytevector at this offset.
static_assert(sizeof(Bytevector) - Value::object_tag == 5);

namespace {

template <std::same_as<SCM>... Elements> SCM list_of(Elements... elements) {
  return enter([&] { return list(storable(elements)...); });
}

Value& element_of(SCM vector, std::size_t index) {
  const std::span<Value> elements = expect<Vector*>(unwrap(vector), 1)->elements();
  if (index >= elements.size()) out_of_range(2, make_unsigned_integer(index));
  return elements[index];
}

std::uint8_t& byte_of(SCM bytevector, std::size_t index) {
  const std::span<std::uint8_t> bytes = expect<Bytevector*>(unwrap(bytevector), 1)->bytes();
  return bytes[checked_index(index, bytes.size())];
}

// `next_field` gives each of `count` words.
template <class Next>
SCM make_struct(SCM vtable, std::size_t tail, std::size_t count, Next next_field) {
  return enter([&] {
    checked_index(tail, 1);
    const Value layout = invoke_core<"struct-ref">(unwrap(vtable), core<"vtable-index-layout">());
    const std::string_view letters = expect<Symbol*>(layout, 1)->name(); // two for each field
    checked_index(count, letters.size() / 2 + 1);
    ListBuilder fields;
    for (std::size_t i = 0; i < count; ++i) {
      const scm_t_bits word = next_field();
      fields.add(letters[2 * i] == 'u' ? make_unsigned_integer(word) : storable(SCM_PACK(word)));
    }
    return invoke_core<"apply">(core<"make-struct/no-tail">(), unwrap(vtable), fields.finish());
  });
}

} // namespace

int scm_is_bool(SCM value) { return unwrap(value).is_boolean(); }

int scm_to_bool(SCM boolean) {
  if (!unwrap(boolean).is_boolean()) enter([&] { wrong_type(0, storable(boolean), "boolean"); });
  return scm_is_eq(boolean, SCM_BOOL_T);
}

SCM scm_eq_p(SCM a, SCM b) { return scm_from_bool(scm_is_eq(a, b)); }

int scm_is_pair(SCM value) { return unwrap(value).is_pair(); }

SCM scm_cons(SCM car, SCM cdr) {
  return enter([&] { return cons(storable(car), storable(cdr)); });
}

SCM scm_cons2(SCM first, SCM second, SCM rest) { return scm_cons(first, scm_cons(second, rest)); }

SCM scm_car(SCM pair) { return scm_is_pair(pair) ? wrap(car(unwrap(pair))) : forward<"car">(pair); }
SCM scm_cdr(SCM pair) { return scm_is_pair(pair) ? wrap(cdr(unwrap(pair))) : forward<"cdr">(pair); }

SCM scm_list_1(SCM a) { return list_of(a); }
SCM scm_list_2(SCM a, SCM b) { return list_of(a, b); }
SCM scm_list_3(SCM a, SCM b, SCM c) { return list_of(a, b, c); }
SCM scm_list_4(SCM a, SCM b, SCM c, SCM d) { return list_of(a, b, c, d); }
SCM scm_list_5(SCM a, SCM b, SCM c, SCM d, SCM e) { return list_of(a, b, c, d, e); }

SCM scm_list_n(SCM first, ...) {
  std::va_list others;
  va_start(others, first);
  SCM result = enter([&] { return list_until_undefined(first, others); });
  va_end(others);
  return result;
}

long scm_ilength(SCM list) {
  const std::optional<std::size_t> length = proper_length(unwrap(list));
  return length ? static_cast<long>(*length) : -1;
}

SCM scm_list_p(SCM value) { return scm_from_bool(scm_ilength(value) >= 0); }
SCM scm_null_p(SCM value) { return scm_from_bool(scm_is_null(value)); }

SCM scm_append(SCM lists) {
  return enter([&] { return invoke_core<"apply">(core<"append">(), unwrap(lists)); });
}

SCM scm_acons(SCM key, SCM value, SCM alist) { return scm_cons(scm_cons(key, value), alist); }

int scm_is_vector(SCM value) { return unwrap(value).is<Vector>(); }

SCM scm_c_make_vector(size_t length, SCM fill) {
  return enter([&] { return make_vector(length, storable(fill)); });
}

size_t scm_c_vector_length(SCM vector) {
  return enter([&] { return expect_of<Vector*>(vector)->size; });
}

SCM scm_c_vector_ref(SCM vector, size_t index) {
  return enter([&] { return element_of(vector, index); });
}

void scm_c_vector_set_x(SCM vector, size_t index, SCM value) {
  enter([&] { element_of(vector, index) = storable(value); });
}

int scm_is_bytevector(SCM value) { return unwrap(value).is<Bytevector>(); }

SCM scm_c_make_bytevector(size_t length) {
  return enter([&] { return make_bytevector(length); });
}

size_t scm_c_bytevector_length(SCM bytevector) {
  return enter([&] { return expect_of<Bytevector*>(bytevector)->size; });
}

uint8_t scm_c_bytevector_ref(SCM bytevector, size_t index) {
  return enter([&] { return byte_of(bytevector, index); });
}

void scm_c_bytevector_set_x(SCM bytevector, size_t index, uint8_t byte) {
  enter([&] { byte_of(bytevector, index) = byte; });
}

signed char* scm_c_bytevector_contents(SCM bytevector) {
  // A loop may ask for each byte, so only an error crosses the border.
  auto* bytes = unwrap(bytevector).try_as<Bytevector>();
  if (bytes != nullptr) return reinterpret_cast<signed char*>(bytes->bytes().data());
  enter([&] { expect_of<Bytevector*>(bytevector); });
  return nullptr;
}

SCM scm_c_make_hash_table(unsigned long size) {
  return forward<"make-hash-table">(scm_from_ulong(size));
}

SCM scm_c_make_structv(SCM vtable, size_t tail, size_t count, scm_t_bits* fields) {
  return make_struct(vtable, tail, count, [&] { return *fields++; });
}

SCM scm_c_make_struct(SCM vtable, size_t tail, size_t count, scm_t_bits first, ...) {
  std::va_list others;
  va_start(others, first);
  bool is_first = true;
  SCM result = make_struct(vtable, tail, count, [&] {
    return std::exchange(is_first, false) ? first : va_arg(others, scm_t_bits);
  });
  va_end(others);
  return result;
}
