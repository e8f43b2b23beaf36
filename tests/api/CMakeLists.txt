# The C API is tested from C, through the shared library, as a host uses it.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(lode_api_tests ${sources})
set_target_properties(lode_api_tests PROPERTIES OUTPUT_NAME api-tests C_STANDARD 11)
# So that it is linked with a sanitizer whenever the library is.
set_target_properties(lode_api_tests PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(lode_api_tests PRIVATE lode::lode lode_settings Threads::Threads ${LODE_gmp_SHARED})
add_dependencies(lode_api_tests lode_modules)
add_test(NAME api COMMAND lode_api_tests ${CMAKE_CURRENT_SOURCE_DIR}/files)
set_tests_properties(api PROPERTIES
                     ENVIRONMENT "XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache;LODE_FALLBACK_LOAD_PATH=")
