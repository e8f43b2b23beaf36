/* Starting, and threads. Any thread may call, and one runs Scheme at a time. */
#ifndef LODE_STARTING_H
#define LODE_STARTING_H

#include "errors.h"

LODE_BEGIN_DECLARATIONS

/* Returns what FUNCTION returns. If an error ends FUNCTION, reports it and returns NULL. */
void* scm_with_guile(void* (*function)(void* data), void* data);
void* scm_c_with_continuation_barrier(void* (*function)(void* data), void* data);
void scm_init_guile(void);
/* Sets (command-line), calls MAIN_FUNCTION and exits, with a failure if an error ended it. */
SCM_NORETURN void scm_boot_guile(int argc, char** argv,
                                 void (*main_function)(void* data, int argc, char** argv),
                                 void* data);
/* Does what the lode program does with these arguments, and exits. */
SCM_NORETURN void scm_shell(int argc, char** argv);
/* A negative ARGC means that NULL ends ARGV. FIRST, unless it is NULL, goes in front. */
void scm_set_program_arguments(int argc, char** argv, char* first);

/* Calls FUNCTION, which may block. Meanwhile the host's other threads can call the API. */
void* scm_without_guile(void* (*function)(void* data), void* data);
/* Lets them do so at any time. <libguile.h> calls this, which counts only before lode starts. */
void scm_lode_note_libguile_host(void);
/* Returns a new thread that calls BODY. HANDLER, unless it is NULL, catches its errors. */
SCM scm_spawn_thread(scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                     void* handler_data);
/* An async or a signal ends these early. They return the time that is left. */
unsigned int scm_std_sleep(unsigned int seconds);
unsigned long scm_std_usleep(unsigned long microseconds);
/* Runs the asyncs and signal handlers that are due. */
void scm_async_tick(void);
#define SCM_TICK scm_async_tick()

LODE_END_DECLARATIONS

#endif
