# liblode, and the C API that it shares with the programs. Both export that API and nothing else.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/boot/api/*.cpp)
add_library(lode_api OBJECT ${sources} boot/program/command_line.cpp boot/program/meta_switch.cpp
                            boot/program/shell.cpp)
target_link_libraries(lode_api PUBLIC lode_settings)
target_compile_definitions(lode_api PRIVATE LODE_BUILDING_ITSELF)
# A native module links to no library: it finds the API in the program that loads it.
set(in_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
set(program_exports ${PROJECT_SOURCE_DIR}/boot/api/program_exports.map)
target_link_options(lode_api INTERFACE $<${in_program}:LINKER:--export-dynamic-symbol=scm_*>
                    $<${in_program}:LINKER:--version-script=${program_exports}>)
set_target_properties(lode_api PROPERTIES INTERFACE_LINK_DEPENDS ${program_exports})

set(exports ${PROJECT_SOURCE_DIR}/boot/api/exports.map)
add_library(lode_library SHARED)
add_library(lode::lode ALIAS lode_library)
target_link_libraries(lode_library PRIVATE lode_api lode_start lode_loader lode_reader lode_runtime
                                           lode_shared_dependencies)
# The collector keeps pointers to the library's functions, so it must never be unloaded.
target_link_options(lode_library PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
set_target_properties(lode_library PROPERTIES
                      OUTPUT_NAME lode
                      VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                      LINK_DEPENDS ${exports})

# The header has a folder of its own, so that a host sees none of lode's other headers.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/boot/api
     ${PROJECT_SOURCE_DIR}/boot/api/lode/*)
foreach(header lode.h ${headers})
  configure_file(${PROJECT_SOURCE_DIR}/boot/api/${header} ${PROJECT_BINARY_DIR}/include/${header} COPYONLY)
endforeach()
target_include_directories(lode_library INTERFACE ${PROJECT_BINARY_DIR}/include)
