/* Hooks: those of Scheme, and lists of C functions. */
#ifndef LODE_HOOKS_H
#define LODE_HOOKS_H

#include "modules.h"
#include "procedures.h"

LODE_BEGIN_DECLARATIONS

void scm_c_run_hook(SCM hook, SCM arguments);
#define SCM_HOOKP(value) scm_is_true(scm_hook_p(value))
#define scm_after_gc_hook scm_c_public_ref("guile", "after-gc-hook")

/* Whether a run calls every function, or stops at the first that returns non-NULL, or NULL. */
typedef enum { SCM_C_HOOK_NORMAL, SCM_C_HOOK_OR, SCM_C_HOOK_AND } scm_t_c_hook_type;
typedef void* (*scm_t_c_hook_function)(void* hook_data, void* function_data, void* run_data);

typedef struct scm_t_c_hook {
  struct scm_lode_hook_entry* first;
  scm_t_c_hook_type type;
  void* data;
} scm_t_c_hook;

void scm_c_hook_init(scm_t_c_hook* hook, void* hook_data, scm_t_c_hook_type type);
void scm_c_hook_add(scm_t_c_hook* hook, scm_t_c_hook_function function, void* function_data,
                    int at_end);
void scm_c_hook_remove(scm_t_c_hook* hook, scm_t_c_hook_function function, void* function_data);
/* Returns what the last function that it called did. */
void* scm_c_hook_run(scm_t_c_hook* hook, void* run_data);

/* It runs when after-gc-hook does. */
scm_t_c_hook* scm_lode_after_gc_c_hook(void);
#define scm_after_gc_c_hook (*scm_lode_after_gc_c_hook())

LODE_END_DECLARATIONS

#endif
