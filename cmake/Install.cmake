# The installed tree can be moved: the programs, the library, lode.pc and the CMake package each
# find the rest from their own place. That is why the folders' names are fixed.
include(CMakePackageConfigHelpers)

install(TARGETS lode_program lode_tools RUNTIME DESTINATION bin)
install(TARGETS lode_library LIBRARY DESTINATION lib)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/ DESTINATION include)
install(DIRECTORY ${stand_ins} DESTINATION lib/lode)
install(DIRECTORY boot/library/ DESTINATION share/lode/3.0)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode/3.0/ccache DESTINATION lib/lode/3.0)
# Empty, but libraries expect (%site-dir) to exist: SLIB writes its catalog there.
install(DIRECTORY DESTINATION share/lode/site/3.0)
install(DIRECTORY docs/man/ DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/lode FILES_MATCHING PATTERN "*.md" PATTERN man EXCLUDE)
install(DIRECTORY examples DESTINATION share/doc/lode)
foreach(program lode lode-tools)
  install(FILES packaging/completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()

set(generated ${PROJECT_BINARY_DIR}/packaging)
configure_file(packaging/lode.pc.in ${PROJECT_BINARY_DIR}/lib/pkgconfig/lode.pc @ONLY)
configure_file(packaging/lode-config.cmake.in ${generated}/lode-config.cmake @ONLY)
write_basic_package_version_file(${generated}/lode-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/lib/pkgconfig/lode.pc DESTINATION lib/pkgconfig)
install(FILES ${generated}/lode-config.cmake ${generated}/lode-config-version.cmake
        DESTINATION lib/cmake/lode)
