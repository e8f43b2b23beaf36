cmake_minimum_required(VERSION 3.20)
file(STRINGS boot/start/version.h version REGEX "define LODE_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(lode VERSION ${version} DESCRIPTION "A Scheme interpreter built around its code loader"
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
include(cmake/System.cmake)

add_library(lode_settings INTERFACE)
target_include_directories(lode_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(lode_settings INTERFACE -Wall -Wextra -fno-strict-aliasing
                       $<$<BOOL:${LODE_WARNINGS_AS_ERRORS}>:-Werror>)

# A layer is an object library, because nothing but the linker refers to a table of primitives.
function(lode_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(${name} OBJECT ${sources})
  target_link_libraries(${name} PUBLIC lode_settings ${ARGN})
endfunction()

lode_layer(lode_runtime runtime)
lode_layer(lode_reader reader lode_runtime)
lode_layer(lode_loader loader lode_reader)
lode_layer(lode_start_up boot/start lode_loader)
set(layers lode_runtime lode_reader lode_loader)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Each of these would merge the jumps that end the interpreter's handlers, or lengthen them.
  set_source_files_properties(runtime/vm/interpreter.cpp PROPERTIES COMPILE_OPTIONS
                              "-fno-gcse;-fno-crossjumping;-fno-tree-tail-merge;-fno-tree-vectorize")
endif()

include(cmake/Library.cmake)
include(cmake/Core.cmake)

function(lode_executable target name)
  add_executable(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE ${layers} lode_start lode_api lode_program_dependencies)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name}
                                             RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endfunction()

file(GLOB editor CONFIGURE_DEPENDS boot/editor/*.cpp)
lode_executable(lode_program lode boot/program/main.cpp ${editor})
target_link_libraries(lode_program PRIVATE ${LODE_readline_FOR_PROGRAMS} ${LODE_tinfo_FOR_PROGRAMS})
if(LODE_STATIC_DEPENDENCIES)
  target_sources(lode_program PRIVATE boot/program/late_math.cpp)
  target_link_options(lode_program PRIVATE LINKER:--as-needed)
endif()
lode_executable(lode_tools lode-tools boot/program/tools_main.cpp)

include(cmake/Modules.cmake)
include(cmake/StandIns.cmake)
include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
if(LODE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
