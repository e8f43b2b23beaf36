# lode's own modules, laid out in the build tree as they are installed, and precompiled.
set(library ${PROJECT_BINARY_DIR}/share/lode/3.0)
set(compiled ${PROJECT_BINARY_DIR}/lib/lode/3.0/ccache)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/lode/site/3.0)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/boot/library ${library} SYMBOLIC)

set(stamp ${PROJECT_BINARY_DIR}/modules.stamp)
add_custom_command(OUTPUT ${stamp}
                   COMMAND ${CMAKE_COMMAND} -E rm -rf ${compiled}
                   COMMAND ${CMAKE_COMMAND} -E env --unset=GUILE_LOAD_PATH --unset=GUILE_LOAD_COMPILED_PATH
                           --unset=LODE_FRESHNESS --unset=HOME --unset=XDG_CACHE_HOME LODE_FALLBACK_LOAD_PATH=
                           $<TARGET_FILE:lode_tools> compile -W0 -o ${compiled} ${library}
                   COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
                   DEPENDS lode_tools
                   COMMENT "Compiling the library's modules")
add_custom_target(lode_modules ALL DEPENDS ${stamp})
