// Arrays, numeric vectors and bitvectors. The collector moves nothing, so a handle only has to
// keep its array alive.
#include "boot/api/boundary.h"
#include "runtime/arrays/array.h"
#include "runtime/collections/bitvector.h"
#include "runtime/numbers/number.h"

#include <cstdlib>

using namespace lode;
using namespace lode::api;

namespace {

static_assert(std::endian::native == std::endian::little, "C reads a bitvector's bytes as words");

ArrayStorage storage_of(const scm_t_array_handle* handle) {
  return ArrayView(unwrap(handle->array)).storage;
}

std::size_t place_of(const scm_t_array_handle* handle, std::ptrdiff_t position) {
  const std::size_t place = handle->base + position;
  if (place >= storage_of(handle).length()) out_of_range(2, make_integer(position));
  return place;
}

ArrayStorage numeric_storage(const scm_t_array_handle* handle) {
  const ArrayStorage storage = storage_of(handle);
  if (!is_numeric(storage.type)) wrong_type(0, unwrap(handle->array), "uniform array");
  return storage;
}

template <class Element>
Element* numeric_elements(scm_t_array_handle* handle, std::string_view tag) {
  enter([&] {
    const ArrayType type = storage_of(handle).type;
    if (tag_of(type == ArrayType::Vu8 ? ArrayType::U8 : type) != tag)
      wrong_type(0, unwrap(handle->array), (std::string(tag) + " array").c_str());
  });
  return static_cast<Element*>(scm_array_handle_uniform_writable_elements(handle));
}

void get_vector_handle(SCM vector, scm_t_array_handle* handle, size_t* length, ptrdiff_t* step) {
  scm_array_get_handle(vector, handle);
  if (handle->ndims != 1) return enter([&] { wrong_type(1, storable(vector), "array of rank 1"); });
  if (length != nullptr) *length = handle->dim0.ubnd - handle->dim0.lbnd + 1;
  if (step != nullptr) *step = handle->dim0.inc;
}

SCM take_vector(std::string_view tag, void* elements, std::size_t length) {
  SCM owner = scm_from_pointer(elements, std::free);
  return enter([&] {
    const ArrayType type = *type_with_tag(tag);
    const std::span bytes(static_cast<std::uint8_t*>(elements),
                          checked_size(length) * bytes_per_element(type));
    auto* vector = make<BorrowedBytevector>(bytes, unwrap(owner));
    vector->extra = static_cast<std::uint16_t>(type) - static_cast<std::uint16_t>(ArrayType::Vu8);
    return vector;
  });
}

} // namespace

int scm_is_array(SCM value) { return is_array(unwrap(value)); }
SCM scm_array_p(SCM value, SCM /*unused*/) { return scm_from_bool(scm_is_array(value)); }
int scm_is_typed_array(SCM value, SCM type) { return scm_is_true(scm_typed_array_p(value, type)); }
size_t scm_c_array_rank(SCM array) { return scm_to_size_t(scm_array_rank(array)); }
size_t scm_c_array_length(SCM array) { return scm_to_size_t(scm_array_length(array)); }

void scm_array_get_handle(SCM array, scm_t_array_handle* handle) {
  *handle = {SCM_BOOL_F, SCM_BOOL_F, 0, 0, &handle->dim0, {}};
  enter([&] {
    const ArrayView view(storable(array), 1);
    handle->array = array;
    handle->vector = wrap(view.storage.object);
    handle->base = view.offset;
    handle->ndims = view.rank();
    if (view.rank() > 1) handle->dims = allocate_array<scm_t_array_dim>(view.rank(), Holds::Bytes);
    scm_t_array_dim* next = handle->dims;
    for (const Dimension& each : view.dimensions()) *next++ = {each.lower, each.upper(), each.step};
  });
}

void scm_array_handle_release(scm_t_array_handle* handle) {
  // C writes whole words, and a bitvector's spare bits must be clear.
  const auto* bits = unwrap(handle->vector).try_as<Bitvector>();
  if (bits != nullptr && bits->length % 8 != 0)
    bits->bytes().back() &= (1U << bits->length % 8) - 1;
}

size_t scm_array_handle_rank(scm_t_array_handle* handle) { return handle->ndims; }
scm_t_array_dim* scm_array_handle_dims(scm_t_array_handle* handle) { return handle->dims; }

ptrdiff_t scm_array_handle_pos(scm_t_array_handle* handle, SCM indexes) {
  return enter([&] {
    Value rest = unwrap(indexes);
    if (proper_length(rest) != handle->ndims)
      misc_error("wrong number of indices, expecting ~A", list(Value::fixnum(handle->ndims)));
    std::ptrdiff_t position = 0;
    for (const scm_t_array_dim& each : std::span(handle->dims, handle->ndims)) {
      const auto index = expect<std::int64_t>(car(rest), 0);
      if (index < each.lbnd || index > each.ubnd) out_of_range(0, car(rest));
      position += (index - each.lbnd) * each.inc;
      rest = cdr(rest);
    }
    return position;
  });
}

SCM scm_array_handle_ref(scm_t_array_handle* handle, ptrdiff_t position) {
  return enter([&] { return storage_of(handle).at(place_of(handle, position)); });
}

void scm_array_handle_set(scm_t_array_handle* handle, ptrdiff_t position, SCM value) {
  enter([&] { storage_of(handle).put(place_of(handle, position), storable(value), 3); });
}

SCM* scm_array_handle_writable_elements(scm_t_array_handle* handle) {
  return enter([&] {
    auto* vector = unwrap(handle->vector).try_as<Vector>();
    if (vector == nullptr) wrong_type(0, unwrap(handle->array), "non-uniform array");
    return reinterpret_cast<SCM*>(vector->elements().data()) + handle->base;
  });
}

const SCM* scm_array_handle_elements(scm_t_array_handle* handle) {
  return scm_array_handle_writable_elements(handle);
}

void* scm_array_handle_uniform_writable_elements(scm_t_array_handle* handle) {
  return enter([&] {
    const ArrayStorage storage = numeric_storage(handle);
    return storage.object.as<Bytevector>()->bytes().data() +
           handle->base * bytes_per_element(storage.type);
  });
}

const void* scm_array_handle_uniform_elements(scm_t_array_handle* handle) {
  return scm_array_handle_uniform_writable_elements(handle);
}

size_t scm_array_handle_uniform_element_size(scm_t_array_handle* handle) {
  return enter([&] { return bytes_per_element(numeric_storage(handle).type); });
}

SCM* scm_vector_writable_elements(SCM vector, scm_t_array_handle* handle, size_t* length,
                                  ptrdiff_t* step) {
  get_vector_handle(vector, handle, length, step);
  return scm_array_handle_writable_elements(handle);
}

const SCM* scm_vector_elements(SCM vector, scm_t_array_handle* handle, size_t* length,
                               ptrdiff_t* step) {
  return scm_vector_writable_elements(vector, handle, length, step);
}

#define DEFINE_ELEMENTS(tag, type)                                                                 \
  type* scm_array_handle_##tag##_writable_elements(scm_t_array_handle* handle) {                   \
    return numeric_elements<type>(handle, #tag);                                                   \
  }                                                                                                \
  const type* scm_array_handle_##tag##_elements(scm_t_array_handle* handle) {                      \
    return numeric_elements<type>(handle, #tag);                                                   \
  }                                                                                                \
  type* scm_##tag##vector_writable_elements(SCM vector, scm_t_array_handle* handle,                \
                                            size_t* length, ptrdiff_t* step) {                     \
    get_vector_handle(vector, handle, length, step);                                               \
    return numeric_elements<type>(handle, #tag);                                                   \
  }                                                                                                \
  const type* scm_##tag##vector_elements(SCM vector, scm_t_array_handle* handle, size_t* length,   \
                                         ptrdiff_t* step) {                                        \
    return scm_##tag##vector_writable_elements(vector, handle, length, step);                      \
  }                                                                                                \
  SCM scm_take_##tag##vector(type* elements, size_t length) {                                      \
    return take_vector(#tag, elements, length);                                                    \
  }
LODE_NUMERIC_ARRAY_TYPES(DEFINE_ELEMENTS)

// A block's size is a multiple of 16, so the last word lies within it.
uint32_t* scm_array_handle_bit_writable_elements(scm_t_array_handle* handle) {
  return enter([&] {
    const auto* bits = unwrap(handle->vector).try_as<Bitvector>();
    if (bits == nullptr) wrong_type(0, unwrap(handle->array), "bit array");
    return reinterpret_cast<std::uint32_t*>(bits->bytes().data());
  });
}

const uint32_t* scm_array_handle_bit_elements(scm_t_array_handle* handle) {
  return scm_array_handle_bit_writable_elements(handle);
}

size_t scm_array_handle_bit_elements_offset(scm_t_array_handle* handle) { return handle->base; }

uint32_t* scm_bitvector_writable_elements(SCM vector, scm_t_array_handle* handle, size_t* offset,
                                          size_t* length, ptrdiff_t* step) {
  get_vector_handle(vector, handle, length, step);
  if (offset != nullptr) *offset = handle->base;
  return scm_array_handle_bit_writable_elements(handle);
}

const uint32_t* scm_bitvector_elements(SCM vector, scm_t_array_handle* handle, size_t* offset,
                                       size_t* length, ptrdiff_t* step) {
  return scm_bitvector_writable_elements(vector, handle, offset, length, step);
}

int scm_is_bitvector(SCM value) { return unwrap(value).is<Bitvector>(); }
SCM scm_c_make_bitvector(size_t length, SCM fill) {
  return forward<"make-bitvector">(scm_from_size_t(length), fill);
}
size_t scm_c_bitvector_length(SCM vector) { return scm_to_size_t(scm_bitvector_length(vector)); }
size_t scm_c_bitvector_count(SCM vector) {
  return scm_to_size_t(forward<"bitvector-count">(vector));
}
size_t scm_c_bitvector_count_bits(SCM vector, SCM bits) {
  return scm_to_size_t(forward<"bitvector-count-bits">(vector, bits));
}

int scm_c_bitvector_bit_is_set(SCM vector, size_t index) {
  return scm_is_true(forward<"bitvector-bit-set?">(vector, scm_from_size_t(index)));
}

int scm_c_bitvector_bit_is_clear(SCM vector, size_t index) {
  return !scm_c_bitvector_bit_is_set(vector, index);
}

void scm_c_bitvector_set_bit_x(SCM vector, size_t index) {
  forward<"bitvector-set-bit!">(vector, scm_from_size_t(index));
}

void scm_c_bitvector_clear_bit_x(SCM vector, size_t index) {
  forward<"bitvector-clear-bit!">(vector, scm_from_size_t(index));
}

void scm_c_bitvector_set_bits_x(SCM vector, SCM bits) {
  forward<"bitvector-set-bits!">(vector, bits);
}

void scm_c_bitvector_clear_bits_x(SCM vector, SCM bits) {
  forward<"bitvector-clear-bits!">(vector, bits);
}

void scm_c_bitvector_set_all_bits_x(SCM vector) { forward<"bitvector-set-all-bits!">(vector); }
void scm_c_bitvector_clear_all_bits_x(SCM vector) { forward<"bitvector-clear-all-bits!">(vector); }
void scm_c_bitvector_flip_all_bits_x(SCM vector) { forward<"bitvector-flip-all-bits!">(vector); }
