// Keeping values alive from C, and C's data as values.
#include "boot/api/barrier.h"
#include "boot/api/procedure.h"
#include "runtime/collections/pointer.h"
#include "runtime/values/identity_map.h"

#include <cstdio>

using namespace lode;
using namespace lode::api;

namespace {

// How many times each value has been protected.
constinit IdentityMap<Value, std::size_t> protections;
Value permanent_values = Null;
int finalizers_run = 0;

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
  static std::string address_of(Opaque& object) {
    std::array<char, sizeof(void*) * 2 + 1> digits{};
    std::snprintf(digits.data(), digits.size(), "%lx", reinterpret_cast<std::uintptr_t>(&object));
    return digits.data();
  }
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

// An error in a finalizer has nothing to do with the code that happened to be running.
template <class Body> void finalize_with(Body body) {
  ++finalizers_run;
  call_behind_barrier(make_effect(body));
}

// C code that only makes such objects never comes to one of the VM's interrupts.
void add_c_finalizer(Object* object, void (*finalizer)(Object*)) {
  heap::run_finalizers();
  heap::add_finalizer(object, finalizer);
}

} // namespace

SCM scm_gc_protect_object(SCM value) {
  return enter([object = unwrap(value)] {
    if (!object.is_pointer()) return object;
    const std::size_t* count = protections.find(object);
    protections.set(object, count != nullptr ? *count + 1 : 1);
    return object;
  });
}

SCM scm_gc_unprotect_object(SCM value) {
  return enter([object = unwrap(value)] {
    if (!object.is_pointer()) return object;
    std::size_t* count = protections.find(object);
    if (count == nullptr) misc_error("~S is not protected", list(object));
    if (--*count == 0) protections.remove(object);
    return object;
  });
}

SCM scm_permanent_object(SCM value) {
  enter([&] { permanent_values = cons(unwrap(value), permanent_values); });
  return value;
}

// Being out of the caller's sight is all that these need to do.
void scm_remember_upto_here_1(SCM value) { asm volatile("" : : "g"(value)); }
void scm_remember_upto_here_2(SCM a, SCM b) { asm volatile("" : : "g"(a), "g"(b)); }

SCM scm_gc() { return forward<"gc">(); }

int scm_run_finalizers() {
  return enter([] {
    finalizers_run = 0;
    heap::run_finalizers();
    return finalizers_run;
  });
}

void* scm_gc_malloc(size_t size, const char* /*what*/) {
  return enter([&] { return allocate(size, Holds::Pointers); });
}

void* scm_gc_malloc_pointerless(size_t size, const char* /*what*/) {
  return enter([&] { return allocate(size, Holds::Bytes); });
}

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

void* scm_foreign_object_ref(SCM object, size_t index) {
  return enter([&] { return expect_of<ForeignObject*>(object)->slot(index); });
}

void scm_foreign_object_set_x(SCM object, size_t index, void* slot) {
  enter([&] { expect_of<ForeignObject*>(object)->slot(index) = slot; });
}
