/* The C API of lode, for programs that embed it and for native modules. The names and meanings are
 * libguile's. A function with no comment does what the Scheme procedure of that name does: `_x`
 * stands for `!`, `_p` for `?`, `_to_` for `->` and `sys_` for `%`. One that starts `scm_c_` or
 * `scm_is_` takes or gives C's types. Names that start `scm_lode_` are only for these macros.
 *
 * An error jumps, as longjmp does, out of the C function that lode called: a procedure, an init
 * function, or the body given to scm_with_guile or scm_c_catch. It goes no further through C than
 * was asked for. Where lode called no such function, the error is reported and the API function
 * returns SCM_BOOL_F, 0 or NULL. See docs/embedding.md.
 *
 * What needs the system's headers is in <lode/system.h>, which this does not include. */
#ifndef LODE_H
#define LODE_H

#include "lode/arrays.h"
#include "lode/calls.h"
#include "lode/checks.h"
#include "lode/collections.h"
#include "lode/dynamic.h"
#include "lode/errors.h"
#include "lode/hooks.h"
#include "lode/memory.h"
#include "lode/modules.h"
#include "lode/numbers.h"
#include "lode/port_types.h"
#include "lode/ports.h"
#include "lode/procedures.h"
#include "lode/smobs.h"
#include "lode/snarfing.h"
#include "lode/starting.h"
#include "lode/text.h"
#include "lode/values.h"

#endif
