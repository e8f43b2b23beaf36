/* Stands in for Guile's header: lode's C API has libguile's names and meanings. */
#ifndef LODE_LIBGUILE_H
#define LODE_LIBGUILE_H

#include <lode.h>
#include <lode/system.h>

/* Weak, so that a file that includes this but calls nothing still links without the library. */
#pragma weak scm_lode_note_libguile_host
__attribute__((__constructor__)) static void lode_note_libguile_host(void) {
  if (scm_lode_note_libguile_host) scm_lode_note_libguile_host();
}

#endif
