// Memory for C, keeping values alive from it, and running its finalizers.
#include "boot/api/barrier.h"
#include "boot/api/finalizers.h"
#include "runtime/values/heap_sharing.h"
#include "runtime/values/identity_map.h"

#include <gc/gc.h>

#include <cstdlib>

using namespace lode;
using namespace lode::api;

namespace {

// How many times each value has been protected.
constinit IdentityMap<Value, std::size_t> protections;
Value permanent_values = Null;
int finalizers_run = 0;

bool finalizes_automatically = true;
Value postponed_finalizers = Null;
std::size_t registered_bytes = 0; // since they last led to a collection

void finalize_now(Value thunk) {
  ++finalizers_run;
  call_behind_barrier(thunk);
}

void* checked_block(void* block, std::size_t size) {
  if (block == nullptr && size != 0) enter([&] { out_of_memory(size); });
  return block;
}

} // namespace

void api::add_c_finalizer(Object* object, void (*finalizer)(Object*)) {
  heap::run_finalizers();
  heap::add_finalizer(object, finalizer);
}

void api::run_c_finalizer(Value thunk) {
  if (finalizes_automatically) return finalize_now(thunk);
  postponed_finalizers = cons(thunk, postponed_finalizers);
}

int scm_install_gmp_memory_functions = 0;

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
void scm_remember_upto_here(SCM first, ...) { asm volatile("" : : "g"(first)); }
void scm_remember_upto_here_1(SCM value) { asm volatile("" : : "g"(value)); }
void scm_remember_upto_here_2(SCM a, SCM b) { asm volatile("" : : "g"(a), "g"(b)); }

int scm_run_finalizers() {
  return enter([] {
    finalizers_run = 0;
    heap::run_finalizers();
    while (postponed_finalizers.is_pair())
      finalize_now(car(std::exchange(postponed_finalizers, cdr(postponed_finalizers))));
    return finalizers_run;
  });
}

// A host calls this before lode has started, so it does not cross the border.
int scm_set_automatic_finalization_enabled(int enabled) {
  return std::exchange(finalizes_automatically, enabled != 0);
}

void* scm_gc_malloc(size_t size, const char* /*what*/) {
  return enter([&] { return allocate(size, Holds::Pointers); });
}

void* scm_gc_malloc_pointerless(size_t size, const char* /*what*/) {
  return enter([&] { return allocate(size, Holds::Bytes); });
}

void* scm_gc_calloc(size_t size, const char* what) { return scm_gc_malloc(size, what); }

void* scm_gc_realloc(void* block, size_t /*old_size*/, size_t new_size, const char* what) {
  if (block == nullptr) return scm_gc_malloc(new_size, what);
  void* moved = enter([&] {
    const heap::Paused paused;
    return GC_realloc(block, new_size);
  });
  return checked_block(moved, new_size);
}

char* scm_gc_strdup(const char* text, const char* /*what*/) {
  return enter([&] {
    require_text(text);
    return const_cast<char*>(collected_copy(text));
  });
}

void scm_gc_free(void* /*block*/, size_t /*size*/, const char* /*what*/) {}

void scm_gc_register_allocation(size_t size) {
  constexpr std::size_t least_between_collections = std::size_t{8} << 20;
  enter([&] {
    registered_bytes += size;
    if (registered_bytes < least_between_collections ||
        registered_bytes < heap::statistics().heap_bytes)
      return;
    registered_bytes = 0;
    invoke_core<"gc">();
  });
}

void* scm_malloc(size_t size) { return checked_block(std::malloc(size), size); }
void* scm_calloc(size_t size) { return checked_block(std::calloc(size, 1), size); }
void* scm_realloc(void* block, size_t size) {
  return checked_block(std::realloc(block, size), size);
}
