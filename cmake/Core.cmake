# The core's Scheme files are compiled by a first program that has everything but them, and embedded.
# lode_start is start-up with that image.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/boot/bootstrap/*.cpp)
add_executable(lode_bootstrap ${sources})
target_link_libraries(lode_bootstrap PRIVATE ${layers} lode_start_up lode_api lode_program_dependencies)
set_target_properties(lode_bootstrap PROPERTIES OUTPUT_NAME bootstrap
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec)

# The image also holds the build's identity, which covers the library.
file(GLOB core_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/boot/core/*.scm)
file(GLOB_RECURSE library_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/boot/library/*.scm)
set(image ${PROJECT_BINARY_DIR}/core_image.cpp)
add_custom_command(OUTPUT ${image}
                   COMMAND lode_bootstrap ${PROJECT_SOURCE_DIR} ${image}
                   DEPENDS lode_bootstrap ${core_files} ${library_files}
                   COMMENT "Compiling the core")
add_library(lode_core_image OBJECT ${image})
target_link_libraries(lode_core_image PUBLIC lode_settings)

add_library(lode_start INTERFACE)
target_link_libraries(lode_start INTERFACE lode_settings $<TARGET_OBJECTS:lode_start_up>
                                           $<TARGET_OBJECTS:lode_core_image>)
add_dependencies(lode_start lode_start_up lode_core_image)
