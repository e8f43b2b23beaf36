# The stand-ins for Guile's programs, header and pkg-config file, laid out in the build tree as they
# are installed. Nothing looks in their folder until lode-tools guile-env says so.
set(stand_ins ${PROJECT_BINARY_DIR}/lib/lode/guile)

file(STRINGS ${PROJECT_SOURCE_DIR}/boot/start/version.h guile_version REGEX "define LODE_GUILE_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" guile_version "${guile_version}")
configure_file(${PROJECT_SOURCE_DIR}/packaging/guile-3.0.pc.in ${stand_ins}/pkgconfig/guile-3.0.pc @ONLY)
configure_file(${PROJECT_SOURCE_DIR}/packaging/libguile.h ${stand_ins}/include/libguile.h COPYONLY)

# Links, not scripts: they can follow #!, and cost nothing. Each program goes by the name it is run as.
function(lode_stand_in program)
  file(MAKE_DIRECTORY ${stand_ins}/bin)
  foreach(name IN LISTS ARGN)
    file(CREATE_LINK ../../../../bin/${program} ${stand_ins}/bin/${name} SYMBOLIC)
    file(CREATE_LINK ../../../../bin/${program} ${stand_ins}/bin/${name}-3.0 SYMBOLIC)
  endforeach()
endfunction()

lode_stand_in(lode guile)
lode_stand_in(lode-tools guild guile-tools guile-config guile-snarf)
