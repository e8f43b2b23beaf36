# Run by CPack on the staged tree, to add what Debian asks of a package.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(doc ${share}/doc/lode)

function(compress)
  execute_process(COMMAND gzip -9 --no-name ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# The notices are those of the very packages that lode was built with, so they cannot fall behind.
function(append_notices header)
  execute_process(COMMAND dpkg-query --search ${header} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  set(notices /usr/share/doc/${package}/copyright)
  if(NOT package)
    message(FATAL_ERROR "The package must carry the notices of ${header}, but no Debian package owns it")
  elseif(NOT EXISTS ${notices})
    message(FATAL_ERROR "The package must carry ${notices}, which is missing: reinstall ${package}")
  endif()
  string(REGEX REPLACE ": .*" "" owner "${owner}")
  execute_process(COMMAND dpkg-query --show "--showformat=\${source:Package} \${source:Version}" ${owner}
                  OUTPUT_VARIABLE source COMMAND_ERROR_IS_FATAL ANY)
  file(READ ${notices} text)
  string(REPEAT = 79 rule)
  file(APPEND ${doc}/copyright "\n${rule}\n${package}, from Debian's source package ${source}\n${rule}\n\n${text}")
endfunction()

file(COPY ${CMAKE_CURRENT_LIST_DIR}/copyright DESTINATION ${doc})
foreach(header IN LISTS CPACK_LODE_HEADERS)
  append_notices(${header})
endforeach()

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog "lode (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * lode ${CPACK_PACKAGE_VERSION}, as the pages in /usr/share/doc/lode describe it.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")

file(GLOB pages ${share}/man/man1/*.1)
compress(${doc}/changelog ${pages})

if(CPACK_LODE_STATIC_DEPENDENCIES)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides ${share}/lintian/overrides/lode COPYONLY)
endif()

# Whatever the builder's umask was.
execute_process(COMMAND chmod -R u=rwX,go=rX ${share} COMMAND_ERROR_IS_FATAL ANY)
