// What GOOPS needs of structs. A class is a vtable, and its metaclass is that vtable's own. All
// else is in boot/library/oop/goops.
#include "runtime/primitives/primitive.h"
#include "runtime/records/structs.h"
#include "runtime/values/extension.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

bool is_class(const Vtable* vtable) { return vtable != nullptr && vtable->has(Trait::Objects); }

Vtable* checked_class(Value value, std::size_t position) {
  if (!is_class(value.try_as<Vtable>())) wrong_type(position, value, "class");
  return value.as<Vtable>();
}

// <class> is an instance of itself.
Vtable* make_first_class(Symbol* layout) {
  auto* shape = allocate_struct(standard_vtable(), False).as<Vtable>();
  finish_vtable(shape, layout);
  if (!shape->has(Trait::Vtables)) wrong_type(1, layout, "layout of vtables");
  auto* first = allocate_struct(shape, False).as<Vtable>();
  finish_vtable(first, layout);
  first->vtable = first;
  first->add(Trait::Objects);
  return first;
}

Value allocate_instance(Value class_object, Value unbound) {
  const Value instance = allocate_struct(checked_class(class_object, 1), unbound);
  if (auto* made = instance.try_as<Vtable>()) made->add(Trait::Objects);
  return instance;
}

void finish_class(Value class_object, Symbol* layout, bool makes_applicable, bool makes_setters) {
  Vtable* vtable = checked_class(class_object, 1);
  if (!vtable->has(Trait::Unfinished)) misc_error("~S has been initialized already", list(vtable));
  finish_vtable(vtable, layout);
  if (makes_applicable) vtable->add(Trait::ApplicableVtables);
  if (makes_setters) vtable->add(Trait::SetterVtables);
}

void set_class(Struct* instance, Value class_object) {
  const Vtable* from = checked_class(instance->tagged_type, 1);
  const Vtable* to = checked_class(class_object, 2);
  if (from->extra != to->extra ||
      from->own_fields->elements()[layout_field] != to->own_fields->elements()[layout_field])
    misc_error("an instance of ~S cannot become one of ~S", list(from, to));
  instance->tagged_type = to;
}

void finalize(Object* instance) { call(core_value("%finalize-instance"), {instance}); }

constexpr std::array table{
    internal("%make-first-class", Effect::None, "Return a class with LAYOUT that is its own class.",
             [](Symbol* layout) { return make_first_class(layout); }),
    internal(
        "%allocate-instance", Effect::None,
        "Return an instance of CLASS whose boxed fields hold UNBOUND.",
        [](Value class_object, Value unbound) { return allocate_instance(class_object, unbound); }),
    internal("%finish-class!", Effect::None,
             "Give CLASS its LAYOUT. A metaclass's classes may be APPLICABLE?, and have SETTERS?.",
             [](Value class_object, Symbol* layout, bool applicable, bool setters) {
               finish_class(class_object, layout, applicable, setters);
             }),
    internal("%set-class!", Effect::None, "Make INSTANCE one of CLASS, which has the same layout.",
             [](Struct* instance, Value class_object) { set_class(instance, class_object); }),
    internal("%instance?", Effect::None, "Return true if OBJECT's vtable is a class.",
             [](Value object) { return is_class(vtable_of(object)); }),
    internal("%class?", Effect::None, "Return true if OBJECT is a class.",
             [](Value object) { return is_class(object.try_as<Vtable>()); }),
    internal("%set-instance-comparer!", Effect::Unkept,
             "Let equal? ask PROCEDURE about two instances of one class.",
             [](Procedure procedure) { instance_comparer = procedure.value; }),
    internal(
        "%finalize-when-unreachable!", Effect::Unkept,
        "Pass INSTANCE to %finalize-instance once nothing refers to it.",
        [](Struct* instance) { heap::add_finalizer(instance->value().as<Object>(), finalize); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
