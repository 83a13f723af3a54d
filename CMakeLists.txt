# Inside an ns-3 tree this is a contrib module; anywhere else, a project of its own.
if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.18)
  file(STRINGS VERSION aka_version)
  project(aka VERSION ${aka_version} LANGUAGES CXX)
  include(cmake/stand-alone.cmake)
  return()
endif()

find_path(AKA_CRYPTOPP_INCLUDE_DIR cryptopp/cryptlib.h)
find_library(AKA_CRYPTOPP_LIBRARY NAMES cryptopp crypto++)
find_path(AKA_BOOST_INCLUDE_DIR boost/version.hpp)
if(NOT (AKA_CRYPTOPP_INCLUDE_DIR AND AKA_CRYPTOPP_LIBRARY AND AKA_BOOST_INCLUDE_DIR))
  message(STATUS "aka is switched off: it needs Crypto++ and Boost (libcrypto++-dev, libboost-dev)")
  return()
endif()

include(cmake/in-tree.cmake)

# ns-3 finds a module's dependencies by scanning this file, so they are written out.
build_lib(
  LIBNAME aka
  SOURCE_FILES ${aka_sources} ${aka_tool_sources}
  HEADER_FILES ${aka_public_headers}
  LIBRARIES_TO_LINK
    ${libcore}
    ${libnetwork}
    ${libinternet}
    ${libpoint-to-point}
    ${libmobility}
    ${libpropagation}
    ${aka_optional_modules}
    ${AKA_CRYPTOPP_LIBRARY}
    ${aka_sodium}
    ${aka_parsers}
  TEST_SOURCES ${aka_test_sources}
)
