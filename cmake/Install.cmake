# The installed tree can be moved: the programs, the library, lode.pc and the CMake package each
# find the rest from their own place. That is why the folders' names are fixed.
include(CMakePackageConfigHelpers)

install(TARGETS lode_program lode_tools RUNTIME DESTINATION bin)
install(TARGETS lode_library LIBRARY DESTINATION lib)
install(FILES boot/api/lode.h DESTINATION include)
install(DIRECTORY boot/library/ DESTINATION share/lode/3.0)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode/3.0/ccache DESTINATION lib/lode/3.0)
# Empty, but libraries expect (%site-dir) to exist: SLIB writes its catalog there.
install(DIRECTORY DESTINATION share/lode/site/3.0)
install(DIRECTORY docs/man/ DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/lode FILES_MATCHING PATTERN "*.md" PATTERN man EXCLUDE)

set(generated ${PROJECT_BINARY_DIR}/packaging)
configure_file(cmake/lode.pc.in ${generated}/lode.pc @ONLY)
configure_file(cmake/lode-config.cmake.in ${generated}/lode-config.cmake @ONLY)
write_basic_package_version_file(${generated}/lode-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/lode.pc DESTINATION lib/pkgconfig)
install(FILES ${generated}/lode-config.cmake ${generated}/lode-config-version.cmake
        DESTINATION lib/cmake/lode)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lode project")
  set(CPACK_PACKAGE_DESCRIPTION
      "lode runs GNU Guile 3.0 programs unchanged. Its cache of compiled code is\nnever stale, and it can explain which file it loads for any name.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS guile-3.0-libs)
  set(CPACK_DEBIAN_PACKAGE_SECTION lisp)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
