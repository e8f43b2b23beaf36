cmake_minimum_required(VERSION 3.20)
project(lode VERSION 0.1.0 DESCRIPTION "A Scheme interpreter built around its code loader"
        LANGUAGES C CXX)

option(LODE_STATIC_DEPENDENCIES "Link the programs' dependencies statically where archives exist" ON)
option(LODE_WARNINGS_AS_ERRORS "Compile with -Werror" OFF)
option(LODE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)

add_library(lode_settings INTERFACE)
target_include_directories(lode_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(lode_settings INTERFACE -Wall -Wextra -fno-strict-aliasing
                       $<$<BOOL:${LODE_WARNINGS_AS_ERRORS}>:-Werror>)

# A layer is an object library, because nothing but the linker refers to a table of primitives.
function(lode_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(lode_${name} OBJECT ${sources})
  target_link_libraries(lode_${name} PUBLIC lode_settings ${ARGN})
endfunction()

lode_layer(runtime)
