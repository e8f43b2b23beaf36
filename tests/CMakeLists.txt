# Tests are found by where they lie, so adding one is adding a file. See docs/building.md.
option(LODE_FUZZ "Link the fuzzers with libFuzzer, which needs clang" OFF)

set(whole_interpreter lode_runtime lode_reader lode_loader lode_start lode_api lode_program_dependencies)
# Like the programs, these find lode's library from one folder below the top of the build tree.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec)

# A missing tool does not stop the build, but its tests must not seem to have passed.
function(lode_test_that_lacks name tool)
  message(STATUS "${tool} was not found, so the test ${name} will fail")
  add_test(NAME ${name} COMMAND sh -c "echo 'install ${tool} and run cmake again'; exit 1")
endfunction()

find_package(Catch2 QUIET)
if(Catch2_FOUND)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS unit/*.cpp)
  add_executable(lode_unit_tests ${sources})
  set_target_properties(lode_unit_tests PROPERTIES OUTPUT_NAME unit-tests)
  # Optimising Catch2's macros takes far longer than running them.
  target_compile_options(lode_unit_tests PRIVATE -O0)
  target_link_libraries(lode_unit_tests PRIVATE ${whole_interpreter} Catch2::Catch2)
  add_dependencies(lode_unit_tests lode_modules)
  add_test(NAME unit COMMAND lode_unit_tests)
  set_tests_properties(unit PROPERTIES
                       ENVIRONMENT "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/unit-cache;LODE_FALLBACK_LOAD_PATH=")
else()
  lode_test_that_lacks(unit Catch2)
endif()

function(lode_test_cold_and_warm file base)
  file(RELATIVE_PATH name ${base} ${file})
  string(REGEX REPLACE "(/main)?\\.scm$" "" name ${name})
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-cold-and-warm.sh
                                $<TARGET_FILE:lode_program> ${ARGN} ${file})
endfunction()

# Folders below a subject's folder hold the files that its tests load.
file(GLOB files CONFIGURE_DEPENDS conformance/*/*.scm)
list(FILTER files EXCLUDE REGEX "/conformance/support/[^/]*$")
foreach(file IN LISTS files)
  lode_test_cold_and_warm(${file} ${CMAKE_CURRENT_SOURCE_DIR}
                          -L ${CMAKE_CURRENT_SOURCE_DIR}/conformance)
endforeach()

file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.scm
     ${PROJECT_SOURCE_DIR}/examples/*/main.scm)
foreach(file IN LISTS files)
  lode_test_cold_and_warm(${file} ${PROJECT_SOURCE_DIR})
endforeach()

add_subdirectory(api)

find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  file(GLOB files CONFIGURE_DEPENDS cli/*.cases)
  foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME cli/${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cli/run_cases.py
                                      --bin $<TARGET_FILE_DIR:lode_program> ${file})
    set_tests_properties(cli/${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
  add_test(NAME property/never-stale COMMAND Python3::Interpreter
           ${CMAKE_CURRENT_SOURCE_DIR}/property/never_stale.py --bin $<TARGET_FILE_DIR:lode_program>)
  add_test(NAME cli/terminal COMMAND Python3::Interpreter
           ${CMAKE_CURRENT_SOURCE_DIR}/cli/terminal_test.py $<TARGET_FILE:lode_program>)
else()
  lode_test_that_lacks(cli "Python 3.10 or later")
endif()

# Every build compiles the fuzzers, so that they keep up with the code that they call.
file(GLOB files CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
foreach(file IN LISTS files)
  get_filename_component(name ${file} NAME_WE)
  if(LODE_FUZZ)
    add_executable(${name} ${file})
    target_link_libraries(${name} PRIVATE ${whole_interpreter})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${file})
    target_link_libraries(${name} PRIVATE lode_settings)
  endif()
endforeach()
