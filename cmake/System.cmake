# Checks what lode needs of a system. docs/building.md lists the same.
include(CheckCSourceCompiles)
include(CheckCSourceRuns)

function(lode_require name header condition message)
  check_c_source_compiles("#include <${header}>
                           #if !(${condition})
                           #error
                           #endif
                           int main(void) { return 0; }" ${name})
  if(NOT ${name})
    unset(${name} CACHE)
    message(FATAL_ERROR "lode needs ${message}")
  endif()
endfunction()

function(lode_check_system)
  set(CMAKE_REQUIRED_INCLUDES ${LODE_gc_INCLUDE} ${LODE_gmp_INCLUDE})
  lode_require(LODE_HAS_GLIBC limits.h "__linux__ && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234"
               "Linux with glibc 2.34 or later")
  lode_require(LODE_HAS_64_BITS limits.h "__SIZEOF_POINTER__ == 8 && __SIZEOF_LONG__ == 8"
               "a 64-bit system")
  lode_require(LODE_HAS_LIBGC gc/gc.h "GC_VERSION_MAJOR * 100 + GC_VERSION_MINOR >= 802"
               "libgc 8.2 or later")
  lode_require(LODE_HAS_GMP_LIMBS gmp.h "GMP_NUMB_BITS == 64" "a GMP with 64-bit limbs")

  # The table of symbols keeps an address in 48 bits.
  if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(STATUS "Not checked, as this is a cross build: addresses must fit in 48 bits")
    return()
  endif()
  check_c_source_runs("#include <sys/mman.h>
                       int main(void) {
                         void* page = mmap(0, 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
                         return ((unsigned long)page | (unsigned long)&main) >> 48 != 0;
                       }" LODE_HAS_48_BIT_ADDRESSES)
  if(NOT LODE_HAS_48_BIT_ADDRESSES)
    unset(LODE_HAS_48_BIT_ADDRESSES CACHE)
    message(FATAL_ERROR "lode needs a system whose addresses fit in 48 bits")
  endif()
endfunction()

lode_check_system()
