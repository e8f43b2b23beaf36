/* Stands in for Guile's header: lode's C API has libguile's names and meanings. */
#ifndef LODE_LIBGUILE_H
#define LODE_LIBGUILE_H

#include <lode.h>
#include <lode/system.h>

#endif
