// SMOBs. What a mark function may call never crosses the border, since it runs in a collection.
#include "boot/api/finalizers.h"
#include "runtime/ports/port.h"
#include "runtime/values/heap_sharing.h"
#include "runtime/values/native_object.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

using namespace lode;
using namespace lode::api;

namespace {

void print_smob(Opaque& object, Port* target);
bool are_equal_smobs(Opaque& a, Opaque& b);

struct SmobType : NativeKind {
  scm_t_bits tag = 0;
  size_t (*free)(SCM) = nullptr;
  SCM (*mark)(SCM) = nullptr;
  int (*printer)(SCM, SCM, scm_print_state*) = nullptr;
  SCM (*comparer)(SCM, SCM) = nullptr;

  constexpr explicit SmobType(const char* name)
      : NativeKind{{name, no_description}, print_smob, are_equal_smobs} {}
};

// A guardian or another finalizer can still hold an object whose data has been freed.
constexpr SmobType freed_type("finalized smob");

struct Smob : Opaque { // extra: the flags that C sets
  static constexpr const char* expected = "smob";
  static constexpr std::uint8_t dying = 1;
  static bool describes(const Object& object) {
    const NativeKind* kind = native_kind_of(&object);
    return kind != nullptr && kind->print == print_smob;
  }

  std::array<scm_t_bits, 3> words;

  Smob(const SmobType* type, std::array<scm_t_bits, 3> words) : Opaque(type), words(words) {}
  const SmobType& smob_type() const { return static_cast<const SmobType&>(*kind_of_object); }
  bool is_dying() const { return (flags & dying) != 0; }
};

void print_smob(Opaque& object, Port* target) {
  const SmobType& type = static_cast<Smob&>(object).smob_type();
  if (type.printer != nullptr)
    return call_c([&] { type.printer(wrap(&object), wrap(target), nullptr); });
  target->write_text(std::string("#<") + type.name + ' ' + address_text(&object) + '>');
}

bool are_equal_smobs(Opaque& a, Opaque& b) {
  const auto comparer = static_cast<Smob&>(a).smob_type().comparer;
  SCM answer = SCM_BOOL_F;
  if (comparer != nullptr) call_c([&] { answer = comparer(wrap(&a), wrap(&b)); });
  return scm_is_true(answer);
}

// A tag counts from 1.
GcVector<SmobType*>& all_types() {
  static auto* const types = make<GcVector<SmobType*>>();
  return *types;
}

SmobType& type_with(scm_t_bits tag) {
  if (tag == 0 || tag > all_types().size())
    misc_error("~A is not a tag from scm_make_smob_type", list(Value::fixnum(tag)));
  return *all_types()[tag - 1];
}

// The collector's stack, while it has this thread in a mark function.
struct Marking {
  GC_ms_entry* top;
  GC_ms_entry* limit;

  void push(scm_t_bits word) {
    top = GC_MARK_AND_PUSH(reinterpret_cast<void*>(word), top, limit, nullptr);
  }
};
constinit thread_local Marking* marking = nullptr;

GC_ms_entry* mark_smob(GC_word* block, GC_ms_entry* top, GC_ms_entry* limit, GC_word /*unused*/) {
  const auto* smob = reinterpret_cast<Smob*>(block);
  if (smob->kind_of_object == nullptr) return top; // the block is free, or not filled in yet
  Marking own{top, limit};
  for (const scm_t_bits word : smob->words) own.push(word);
  if (smob->is_dying()) return own.top;
  marking = &own;
  if (const auto mark = smob->smob_type().mark) scm_gc_mark(mark(wrap(smob)));
  marking = nullptr;
  return own.top;
}

void* allocate_with_marker() {
  void* block = nullptr;
  {
    const heap::Paused paused;
    static const auto kind = static_cast<int>(
        GC_new_kind(GC_new_free_list(), GC_MAKE_PROC(GC_new_proc(mark_smob), 0), 0, 1));
    block = GC_generic_malloc(sizeof(Smob), kind);
  }
  if (block == nullptr) out_of_memory(sizeof(Smob));
  return block;
}

void free_smob(Object* dead) {
  finalize_with([smob = static_cast<Smob*>(dead)] {
    smob->flags |= Smob::dying;
    smob->smob_type().free(wrap(smob));
    smob->kind_of_object = &freed_type;
  });
}

// Outside any C frame an error does not jump, and the caller still needs something to look at.
Smob& checked_smob(SCM value) {
  if (auto* smob = unwrap(value).try_as<Smob>()) return *smob;
  enter([&] { expect_of<Smob*>(value); });
  static Smob placeholder(&freed_type, {});
  return placeholder;
}

} // namespace

scm_t_bits scm_make_smob_type(const char* name, size_t /*size*/) {
  return enter([&] {
    auto* type = make<SmobType>(collected_copy(checked_text(name)));
    all_types().push_back(type);
    return type->tag = all_types().size();
  });
}

void scm_set_smob_free(scm_t_bits tag, size_t (*free)(SCM)) {
  enter([&] { type_with(tag).free = free; });
}

void scm_set_smob_mark(scm_t_bits tag, SCM (*mark)(SCM)) {
  enter([&] { type_with(tag).mark = mark; });
}

void scm_set_smob_print(scm_t_bits tag, int (*print)(SCM, SCM, scm_print_state*)) {
  enter([&] { type_with(tag).printer = print; });
}

void scm_set_smob_equalp(scm_t_bits tag, SCM (*are_equal)(SCM, SCM)) {
  enter([&] { type_with(tag).comparer = are_equal; });
}

void scm_gc_mark(SCM value) {
  if (marking != nullptr) marking->push(SCM_UNPACK(value));
}

SCM scm_markcdr(SCM smob) { return SCM_SMOB_OBJECT(smob); }

SCM scm_new_double_smob(scm_t_bits tag, scm_t_bits data, scm_t_bits data_2, scm_t_bits data_3) {
  return enter([&] {
    const SmobType& type = type_with(tag);
    void* block = type.mark != nullptr ? allocate_with_marker() : allocate(sizeof(Smob));
    auto* smob = new (block) Smob(&type, {data, data_2, data_3});
    if (type.free != nullptr) add_c_finalizer(smob, free_smob);
    return smob;
  });
}

SCM scm_new_smob(scm_t_bits tag, scm_t_bits data) { return scm_new_double_smob(tag, data, 0, 0); }

int scm_lode_is_smob(scm_t_bits tag, SCM value) {
  const auto* smob = unwrap(value).try_as<Smob>();
  return smob != nullptr && tag != 0 && smob->smob_type().tag == tag;
}

void scm_assert_smob_type(scm_t_bits tag, SCM value) {
  if (!SCM_SMOB_PREDICATE(tag, value))
    enter([&] { wrong_type(0, storable(value), type_with(tag).name); });
}

scm_t_bits scm_lode_smob_number(SCM smob) {
  const auto* object = unwrap(smob).try_as<Smob>();
  return object == nullptr || object->is_dying() ? 0 : object->smob_type().tag;
}

scm_t_bits* scm_lode_smob_words(SCM smob) { return checked_smob(smob).words.data(); }
uint16_t* scm_lode_smob_flags(SCM smob) { return &checked_smob(smob).extra; }

SCM scm_lode_cdr(SCM pair) {
  const auto* smob = unwrap(pair).try_as<Smob>();
  return smob != nullptr ? SCM_PACK(smob->words[0]) : scm_cdr(pair);
}
