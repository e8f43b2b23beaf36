# Finds each dependency twice: lode_shared_dependencies is for the library, and
# lode_program_dependencies, which prefers archives since they halve start-up, for the programs.
find_package(Threads REQUIRED)

add_library(lode_shared_dependencies INTERFACE)
add_library(lode_program_dependencies INTERFACE)

function(lode_find_library name header package)
  find_path(LODE_${name}_INCLUDE ${header})
  find_library(LODE_${name}_SHARED ${name})
  find_library(LODE_${name}_ARCHIVE lib${name}.a)
  if(NOT LODE_${name}_INCLUDE OR NOT LODE_${name}_SHARED)
    message(FATAL_ERROR "lode needs lib${name} and <${header}> (on Debian: ${package})")
  endif()
  include_directories(SYSTEM ${LODE_${name}_INCLUDE})
  # The package finds each dependency's notices by who owns its header.
  set(LODE_DEPENDENCY_HEADERS ${LODE_DEPENDENCY_HEADERS} ${LODE_${name}_INCLUDE}/${header} PARENT_SCOPE)
  if(LODE_STATIC_DEPENDENCIES AND LODE_${name}_ARCHIVE)
    set(LODE_${name}_FOR_PROGRAMS ${LODE_${name}_ARCHIVE} PARENT_SCOPE)
  else()
    set(LODE_${name}_FOR_PROGRAMS ${LODE_${name}_SHARED} PARENT_SCOPE)
  endif()
endfunction()

lode_find_library(gc gc/gc.h libgc-dev)
lode_find_library(gmp gmp.h libgmp-dev)
lode_find_library(unistring unistr.h libunistring-dev)
lode_find_library(ffi ffi.h libffi-dev)
lode_find_library(xxhash xxhash.h libxxhash-dev) # used inline, so not linked
lode_find_library(readline readline/readline.h libreadline-dev)
lode_find_library(tinfo termcap.h libncurses-dev)

foreach(name gc gmp unistring ffi)
  target_link_libraries(lode_shared_dependencies INTERFACE ${LODE_${name}_SHARED})
  target_link_libraries(lode_program_dependencies INTERFACE ${LODE_${name}_FOR_PROGRAMS})
endforeach()
target_link_libraries(lode_shared_dependencies INTERFACE Threads::Threads ${CMAKE_DL_LIBS})
target_link_libraries(lode_program_dependencies INTERFACE Threads::Threads ${CMAKE_DL_LIBS})
if(LODE_STATIC_DEPENDENCIES)
  # At a fixed address the constant tables need no relocation, so start-up does not touch them.
  target_link_options(lode_program_dependencies INTERFACE -static-libstdc++ -static-libgcc -no-pie)
endif()
