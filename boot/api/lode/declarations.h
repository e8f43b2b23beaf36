/* How the API's functions are declared, and its version. */
#ifndef LODE_DECLARATIONS_H
#define LODE_DECLARATIONS_H

#ifdef __cplusplus
#define LODE_BEGIN_DECLARATIONS                                                                    \
  extern "C" {                                                                                     \
  _Pragma("GCC visibility push(default)")
#define LODE_END_DECLARATIONS                                                                      \
  _Pragma("GCC visibility pop")                                                                    \
  }
#else
#define LODE_BEGIN_DECLARATIONS _Pragma("GCC visibility push(default)")
#define LODE_END_DECLARATIONS _Pragma("GCC visibility pop")
#endif

#define SCM_NORETURN __attribute__((__noreturn__))
#define SCM_UNUSED __attribute__((__unused__))
#define SCM_API extern __attribute__((__visibility__("default")))
#define SCM_INTERNAL extern __attribute__((__visibility__("hidden")))
#define SCM_LIKELY(test) __builtin_expect(!!(test), 1)
#define SCM_UNLIKELY(test) __builtin_expect(!!(test), 0)

/* Leaves a name in each object that is compiled with this header. lode refuses one without it,
 * which was compiled for libguile's values. Nothing defines the name. */
#ifndef LODE_BUILDING_ITSELF
LODE_BEGIN_DECLARATIONS
extern const char lode_header_mark __attribute__((__weak__));
LODE_END_DECLARATIONS
#if __has_attribute(__retain__)
__attribute__((__retain__))
#endif
__attribute__((__used__)) static const char* const lode_header_mark_use = &lode_header_mark;
#endif

/* The version of Guile whose API this follows. */
#define SCM_MAJOR_VERSION 3
#define SCM_MINOR_VERSION 0
#define SCM_MICRO_VERSION 8
#define SCM_EFFECTIVE_VERSION "3.0"

#endif
