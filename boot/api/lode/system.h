/* The part of the API that speaks of the system's types and GMP's. It also includes the standard
 * headers that programs written for libguile take for granted. */
#ifndef LODE_SYSTEM_H
#define LODE_SYSTEM_H

#include "values.h"

#include <errno.h>
#include <float.h>
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/time.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>

#if __has_include(<gmp.h>)
#include <gmp.h>
#endif

LODE_BEGIN_DECLARATIONS

/* Each waits as the system's function does, inside scm_without_guile. */
int scm_pthread_mutex_lock(pthread_mutex_t* mutex);
int scm_pthread_cond_wait(pthread_cond_t* condition, pthread_mutex_t* mutex);
int scm_pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                               const struct timespec* deadline);
int scm_std_select(int count, fd_set* readable, fd_set* writable, fd_set* exceptional,
                   struct timeval* timeout);
void scm_dynwind_pthread_mutex_lock(pthread_mutex_t* mutex); /* until the code is left */

/* Socket addresses. The caller frees one that it is given. */
struct sockaddr;
SCM scm_from_sockaddr(const struct sockaddr* address, unsigned int size);
struct sockaddr* scm_to_sockaddr(SCM address, size_t* size);
struct sockaddr* scm_c_make_socket_address(SCM family, SCM address, SCM rest, size_t* size);

#ifdef __GNU_MP_VERSION
SCM scm_from_mpz(mpz_t integer);
void scm_to_mpz(SCM integer, mpz_t target); /* which has been initialised */
#endif

LODE_END_DECLARATIONS

#endif
