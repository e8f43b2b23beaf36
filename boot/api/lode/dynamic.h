/* The dynamic environment: cleanups, fluids and blocked asyncs. */
#ifndef LODE_DYNAMIC_H
#define LODE_DYNAMIC_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* Cleaning up. A handler runs if an error or a continuation leaves the code between begin and end,
 * and with SCM_F_WIND_EXPLICITLY also at the end. C code is never re-entered. */

typedef int scm_t_dynwind_flags;
typedef int scm_t_wind_flags;
enum { SCM_F_DYNWIND_REWINDABLE = 1 };
enum { SCM_F_WIND_EXPLICITLY = 1 };

void scm_dynwind_begin(scm_t_dynwind_flags flags);
void scm_dynwind_end(void);
void scm_dynwind_unwind_handler(void (*handler)(void* data), void* data, scm_t_wind_flags flags);
void scm_dynwind_free(void* block); /* however the code is left */

void scm_dynwind_unwind_handler_with_scm(void (*handler)(SCM data), SCM data,
                                         scm_t_wind_flags flags);
/* With no re-entering, these handlers run only at once, and with SCM_F_WIND_EXPLICITLY. */
void scm_dynwind_rewind_handler(void (*handler)(void* data), void* data, scm_t_wind_flags flags);
void scm_dynwind_rewind_handler_with_scm(void (*handler)(SCM data), SCM data,
                                         scm_t_wind_flags flags);

/* Each of these holds until the code is left, in any way. */
void scm_dynwind_fluid(SCM fluid, SCM value);
void scm_dynwind_current_dynamic_state(SCM state);
void scm_dynwind_current_module(SCM module);
void scm_dynwind_current_input_port(SCM port);
void scm_dynwind_current_output_port(SCM port);
void scm_dynwind_current_error_port(SCM port);
void scm_dynwind_lock_mutex(SCM mutex);
void scm_dynwind_block_asyncs(void);
void scm_dynwind_unblock_asyncs(void);

/* And each of these while FUNCTION runs. */
SCM scm_c_with_fluid(SCM fluid, SCM value, SCM (*function)(void* data), void* data);
SCM scm_c_with_fluids(SCM fluids, SCM values, SCM (*function)(void* data), void* data);
void* scm_c_with_dynamic_state(SCM state, void* (*function)(void* data), void* data);
void* scm_c_call_with_blocked_asyncs(void* (*function)(void* data), void* data);
void* scm_c_call_with_unblocked_asyncs(void* (*function)(void* data), void* data);

int scm_is_fluid(SCM value);
#define SCM_FLUID_P(value) scm_is_fluid(value)
int scm_is_dynamic_state(SCM value);

LODE_END_DECLARATIONS

#endif
