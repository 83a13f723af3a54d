# What `cmake --install` and CPack deliver. Nothing in it names the prefix or the checkout.
include(CMakePackageConfigHelpers)
set(aka_package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/aka")
list(TRANSFORM aka_commands PREPEND aka- OUTPUT_VARIABLE aka_command_targets)

file(RELATIVE_PATH aka_bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(${aka_command_targets} PROPERTIES INSTALL_RPATH "$ORIGIN/${aka_bin_to_lib}")
set_target_properties(aka-tools PROPERTIES INSTALL_RPATH "$ORIGIN")
set_target_properties(${aka_libraries} ${aka_command_targets} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

if(aka_sodium_copy)
  install(DIRECTORY "${aka_sodium_copy}/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/aka")
  set_target_properties(aka-model PROPERTIES INSTALL_RPATH "$ORIGIN/aka")
endif()
install(TARGETS aka ${aka_libraries} EXPORT aka-targets)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # This linker script lets -lns3-aka link both libraries.
  file(WRITE "${PROJECT_BINARY_DIR}/libns3-aka.so" "INPUT(-lns3-aka-tools -lns3-aka-model)\n")
  install(FILES "${PROJECT_BINARY_DIR}/libns3-aka.so" TYPE LIB)
endif()
install(TARGETS ${aka_command_targets})
install(FILES ${aka_public_headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/ns3")
install(DIRECTORY examples/studies DESTINATION "${CMAKE_INSTALL_DATADIR}/aka")
install(DIRECTORY doc DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/aka" PATTERN generate EXCLUDE)
install(FILES README.md CHANGELOG.md LICENSE CITATION.cff CONTRIBUTING.md
        DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/aka")

install(EXPORT aka-targets NAMESPACE aka:: DESTINATION "${aka_package_dir}")
write_basic_package_version_file(aka-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/aka-config.cmake "${PROJECT_BINARY_DIR}/aka-config-version.cmake"
        DESTINATION "${aka_package_dir}")

if(aka_is_top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME ns3-aka)
  set(CPACK_PACKAGE_CONTACT "The aka maintainers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "5G authentication protocols for ns-3")
  set(CPACK_PACKAGE_DESCRIPTION
      "Simulates 5G-AKA and its rivals under loss, mobility, load and attack.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt, fonts-dejavu-core")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS tshark)
  # For programs of one's own.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "libboost-dev, libns3-dev, ns3, libgsl-dev, libsqlite3-dev, libxml2-dev, libpython3-dev")
  include(CPack)
endif()
