# `cmake --install` and the Debian package; docs/install.md lists what goes where.
include(GNUInstallDirs)

set(install_files ${PROJECT_SOURCE_DIR}/tools/install)
set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})

foreach(program shadecat shadecatd)
  # Part of making the program, so that whichever target builds it leaves all that is installed.
  add_custom_command(
    TARGET ${program} POST_BUILD
    COMMAND ${program} --generate man > ${generated}/${program}.1
    COMMAND ${program} --generate bash-completion > ${generated}/${program}.bash
    BYPRODUCTS ${generated}/${program}.1 ${generated}/${program}.bash
    VERBATIM)
  install(TARGETS ${program})
  install(FILES ${generated}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${generated}/${program}.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

install(DIRECTORY ${PROJECT_SOURCE_DIR}/schema DESTINATION ${CMAKE_INSTALL_DATADIR}/shadecat)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/tools/cluster DESTINATION ${CMAKE_INSTALL_DATADIR}/shadecat
        USE_SOURCE_PERMISSIONS)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

# systemd looks in lib, whatever the platform's library folder is called.
install(FILES ${install_files}/shadecatd.service DESTINATION lib/systemd/system)
install(FILES ${install_files}/sysusers.conf RENAME shadecat.conf DESTINATION lib/sysusers.d)

set(CPACK_PACKAGE_CONTACT "The shadecat project" CACHE STRING "The Debian package's maintainer")
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ
    GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_DESCRIPTION
    "shadecatd enumerates periodicity shadows, small skew-symmetric integer
matrices that arise from quivers of periodic algebras, into an SQLite file.
shadecat queries, checks, exports and serves that catalogue.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsqlite3-0 (>= 3.37)")  # for STRICT tables
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "sqlite3, jq, bash-completion")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${install_files}/postinst ${install_files}/prerm
    ${install_files}/postrm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
