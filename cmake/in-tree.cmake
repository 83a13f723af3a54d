# Prepares the directory for build_lib. Up to ns-3.42 the sources compile in a target of their own,
# so nothing is set on the library.
include("${CMAKE_CURRENT_LIST_DIR}/sources.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/libsodium.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/parsers.cmake")
file(STRINGS "${aka_root}/VERSION" aka_version)

set(aka_private_headers ${aka_headers})
list(REMOVE_ITEM aka_private_headers ${aka_public_headers})
aka_flatten_headers("${CMAKE_CURRENT_BINARY_DIR}/private" ${aka_private_headers})
# ns-3.37 exports these folders, and CMake refuses to export one of the build.
include_directories("$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/private>")
include_directories(SYSTEM "${AKA_CRYPTOPP_INCLUDE_DIR}" "${AKA_BOOST_INCLUDE_DIR}")
set_source_files_properties(
  helper/options/aka-version.cc PROPERTIES COMPILE_DEFINITIONS
                                   "AKA_VERSION=\"${aka_version}\";AKA_NS3_VERSION=\"${NS3_VER}\"")

# Named here, where ns-3 does not look, so that enabling aka does not enable lte.
set(aka_optional_modules)
if("lte" IN_LIST ns3-all-enabled-modules)
  set(aka_optional_modules ${liblte})
  set_source_files_properties(helper/network/aka-lte-carrier.cc PROPERTIES COMPILE_DEFINITIONS AKA_HAVE_LTE)
else()
  message(STATUS "aka: radio=lte is left out, since the lte module is not enabled")
endif()
