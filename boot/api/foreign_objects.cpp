// C's data as values: pointers and foreign objects.
#include "boot/api/finalizers.h"
#include "runtime/collections/pointer.h"

using namespace lode;
using namespace lode::api;

namespace {

// Each type of foreign object is a kind of its own, so that an object prints with its type's name.
struct ForeignKind : OpaqueKind {
  std::size_t slot_count;
  scm_t_struct_finalize finalizer;
};

struct ForeignType : OpaqueOf<ForeignType> {
  static constexpr const char* expected = "foreign object type";
  static std::string name_of(Opaque& type) { return static_cast<ForeignType&>(type).objects->name; }
  static constexpr OpaqueKind kind{"foreign-object-type", name_of};
  const ForeignKind* objects;
  explicit ForeignType(const ForeignKind* objects) : objects(objects) {}
};

struct ForeignObject : Opaque {
  static constexpr const char* expected = "foreign object";
  // Being shared by all their kinds, this also tells foreign objects from other opaque ones.
  static std::string address_of(Opaque& object) { return address_text(&object); }
  static bool describes(const Object& object) {
    return object.type == Type::Opaque &&
           static_cast<const Opaque&>(object).kind_of_object->describe == address_of;
  }

  using Opaque::Opaque;
  const ForeignKind& kind() const { return static_cast<const ForeignKind&>(*kind_of_object); }
  void*& slot(std::size_t index) {
    if (index >= kind().slot_count) out_of_range(0, Value::fixnum(index));
    return reinterpret_cast<void**>(this + 1)[index];
  }
};

} // namespace

SCM scm_from_pointer(void* pointer, scm_t_pointer_finalizer finalizer) {
  return enter([&] {
    if (finalizer == nullptr) return make_pointer(pointer);
    auto* object = make<Pointer>(pointer);
    object->finalizer = finalizer;
    add_c_finalizer(object, [](Object* dead) {
      finalize_with([self = static_cast<Pointer*>(dead)] { self->finalizer(self->address); });
    });
    return object;
  });
}

void* scm_to_pointer(SCM pointer) {
  return enter([&] { return expect_of<Pointer*>(pointer)->address; });
}

SCM scm_pointer_to_procedure_with_errno(SCM return_type, SCM pointer, SCM argument_types) {
  return scm_call_5(scm_c_public_ref("system foreign", "pointer->procedure"), return_type, pointer,
                    argument_types, scm_from_utf8_keyword("return-errno?"), SCM_BOOL_T);
}

SCM scm_make_foreign_object_type(SCM name, SCM slot_names, scm_t_struct_finalize finalizer) {
  return enter([&] {
    const OpaqueKind printing{collected_copy(expect<Symbol*>(unwrap(name), 1)->name()),
                              ForeignObject::address_of};
    const std::optional<std::size_t> slot_count = proper_length(unwrap(slot_names));
    if (!slot_count) wrong_type(2, unwrap(slot_names), "list");
    return make<ForeignType>(make<ForeignKind>(printing, *slot_count, finalizer));
  });
}

void scm_assert_foreign_object_type(SCM type, SCM value) {
  enter([&] {
    const ForeignKind* kind = expect_of<ForeignType*>(type)->objects;
    const auto* object = unwrap(value).try_as<ForeignObject>();
    if (object == nullptr || &object->kind() != kind) wrong_type(0, storable(value), kind->name);
  });
}

SCM scm_make_foreign_object_n(SCM type, size_t count, void** slots) {
  return enter([&] {
    const ForeignKind* kind = expect_of<ForeignType*>(type)->objects;
    auto* object = new (allocate(sizeof(ForeignObject) + kind->slot_count * sizeof(void*)))
        ForeignObject(kind);
    for (std::size_t i = 0; i < count; ++i) object->slot(i) = slots[i];
    if (kind->finalizer == nullptr) return object;
    add_c_finalizer(object, [](Object* dead) {
      finalize_with([=] { static_cast<ForeignObject*>(dead)->kind().finalizer(wrap(dead)); });
    });
    return object;
  });
}

SCM scm_make_foreign_object_0(SCM type) { return scm_make_foreign_object_n(type, 0, nullptr); }
SCM scm_make_foreign_object_1(SCM type, void* a) { return scm_make_foreign_object_n(type, 1, &a); }

SCM scm_make_foreign_object_2(SCM type, void* a, void* b) {
  std::array slots{a, b};
  return scm_make_foreign_object_n(type, slots.size(), slots.data());
}

SCM scm_make_foreign_object_3(SCM type, void* a, void* b, void* c) {
  std::array slots{a, b, c};
  return scm_make_foreign_object_n(type, slots.size(), slots.data());
}

void* scm_foreign_object_ref(SCM object, size_t index) {
  return enter([&] { return expect_of<ForeignObject*>(object)->slot(index); });
}

void scm_foreign_object_set_x(SCM object, size_t index, void* slot) {
  enter([&] { expect_of<ForeignObject*>(object)->slot(index) = slot; });
}

scm_t_bits scm_foreign_object_unsigned_ref(SCM object, size_t index) {
  return reinterpret_cast<scm_t_bits>(scm_foreign_object_ref(object, index));
}

void scm_foreign_object_unsigned_set_x(SCM object, size_t index, scm_t_bits slot) {
  scm_foreign_object_set_x(object, index, reinterpret_cast<void*>(slot));
}

scm_t_signed_bits scm_foreign_object_signed_ref(SCM object, size_t index) {
  return reinterpret_cast<scm_t_signed_bits>(scm_foreign_object_ref(object, index));
}

void scm_foreign_object_signed_set_x(SCM object, size_t index, scm_t_signed_bits slot) {
  scm_foreign_object_set_x(object, index, reinterpret_cast<void*>(slot));
}

int scm_lode_is_a(SCM value, SCM type) {
  const auto* foreign_type = unwrap(type).try_as<ForeignType>();
  if (foreign_type == nullptr)
    return scm_is_true(scm_call_2(scm_c_public_ref("oop goops", "is-a?"), value, type));
  const auto* object = unwrap(value).try_as<ForeignObject>();
  return object != nullptr && &object->kind() == foreign_type->objects;
}
