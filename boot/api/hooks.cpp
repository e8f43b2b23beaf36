// Hooks. A C hook may lie in any memory, so its entries are not the collector's.
#include "boot/api/procedure.h"

using namespace lode;
using namespace lode::api;

struct scm_lode_hook_entry {
  scm_t_c_hook_function function;
  void* data;
  scm_lode_hook_entry* next;
};

void scm_c_run_hook(SCM hook, SCM arguments) { scm_run_hook(hook, arguments); }

void scm_c_hook_init(scm_t_c_hook* hook, void* hook_data, scm_t_c_hook_type type) {
  *hook = {nullptr, type, hook_data};
}

void scm_c_hook_add(scm_t_c_hook* hook, scm_t_c_hook_function function, void* function_data,
                    int at_end) {
  scm_lode_hook_entry** link = &hook->first;
  while (at_end != 0 && *link != nullptr) link = &(*link)->next;
  if (void* block = scm_malloc(sizeof(scm_lode_hook_entry)))
    *link = new (block) scm_lode_hook_entry{function, function_data, *link};
}

void scm_c_hook_remove(scm_t_c_hook* hook, scm_t_c_hook_function function, void* function_data) {
  for (scm_lode_hook_entry** link = &hook->first; *link != nullptr; link = &(*link)->next) {
    if ((*link)->function == function && (*link)->data == function_data)
      return std::free(std::exchange(*link, (*link)->next));
  }
  enter([] { misc_error("that function is not in the C hook"); });
}

void* scm_c_hook_run(scm_t_c_hook* hook, void* run_data) {
  void* result = nullptr;
  for (const scm_lode_hook_entry* next = hook->first; next != nullptr;) {
    const scm_lode_hook_entry entry = *next; // its function may remove it
    result = entry.function(hook->data, entry.data, run_data);
    if (hook->type == (result != nullptr ? SCM_C_HOOK_OR : SCM_C_HOOK_AND)) break;
    next = entry.next;
  }
  return result;
}

scm_t_c_hook* scm_lode_after_gc_c_hook() {
  static scm_t_c_hook hook{};
  static bool is_attached = false;
  enter([] {
    if (std::exchange(is_attached, true)) return;
    const Value run = make_effect([] { scm_c_hook_run(&hook, nullptr); });
    invoke_core<"add-hook!">(core<"after-gc-hook">(), run);
  });
  return &hook;
}
