# Builds against an installed ns-3.
include(GNUInstallDirs)
include("${CMAKE_CURRENT_LIST_DIR}/sources.cmake")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" aka_is_top_level)
option(AKA_BUILD_TESTS "Build the tests" ${aka_is_top_level})
option(AKA_WERROR "Treat warnings as errors" OFF)
if(aka_is_top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

find_package(ns3 QUIET)
if(NOT ns3_FOUND)
  message(
    FATAL_ERROR
      "No CMake package of ns-3 was found. Releases before 3.36, such as Ubuntu 22.04's, have none. "
      "Install a later ns-3 and name its prefix in CMAKE_PREFIX_PATH, or build this module inside "
      "an ns-3 tree, as doc/install.md describes. ${ns3_NOT_FOUND_MESSAGE}")
endif()
find_package(Boost 1.71 REQUIRED CONFIG)
find_path(AKA_CRYPTOPP_INCLUDE_DIR cryptopp/cryptlib.h REQUIRED)
find_library(AKA_CRYPTOPP_LIBRARY NAMES cryptopp crypto++ REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/libsodium.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/parsers.cmake")

add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${AKA_WERROR}>:-Werror>)

aka_flatten_headers("${PROJECT_BINARY_DIR}/include" ${aka_headers})
# The model and its helpers are one library, and what only the commands need is another. A program
# links both through aka::aka, since Main() is public.
set(aka_libraries aka-model aka-tools)
# The tools have the longest units, which should start first.
add_library(aka-tools SHARED ${aka_tool_sources})
add_library(aka-model SHARED ${aka_sources})
add_library(aka INTERFACE)
add_library(aka::aka ALIAS aka)
target_link_libraries(aka-tools PUBLIC aka-model)
target_link_libraries(aka INTERFACE ${aka_libraries})
foreach(library IN LISTS aka_libraries)
  # A minor release may add members to public structs, so a program must be compiled again for it.
  set_target_properties(
    ${library} PROPERTIES OUTPUT_NAME ns3-${library}
                          SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Calls within the library, to ns-3's inline functions too, skip the dynamic linker's table.
    target_compile_options(${library} PRIVATE -fno-semantic-interposition)
    target_link_options(${library} PRIVATE LINKER:-Bsymbolic-functions)
    # All other calls are resolved once at the start, and not again in each worker of a sweep.
    target_link_options(${library} PRIVATE LINKER:-z,now)
  endif()
endforeach()
# The standard that ns-3's own headers need.
if(ns3_VERSION VERSION_LESS 3.41)
  target_compile_features(aka-model PUBLIC cxx_std_17)
elseif(ns3_VERSION VERSION_LESS 3.46)
  target_compile_features(aka-model PUBLIC cxx_std_20)
else()
  target_compile_features(aka-model PUBLIC cxx_std_23)
endif()
target_include_directories(
  aka-model PUBLIC "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
                   "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_include_directories(aka-model SYSTEM PRIVATE "${AKA_CRYPTOPP_INCLUDE_DIR}")
target_link_libraries(aka-model PUBLIC Boost::headers PRIVATE "${AKA_CRYPTOPP_LIBRARY}" ${aka_sodium} ${aka_parsers})
# With NS3_LOG_ENABLE, NS_LOG works whichever way ns-3 itself was built.
target_compile_definitions(
  aka-model PRIVATE NS3_LOG_ENABLE AKA_VERSION="${PROJECT_VERSION}" AKA_NS3_VERSION="${ns3_VERSION}")

include("${CMAKE_CURRENT_LIST_DIR}/quick-build.cmake")

# The imported targets lost their "lib" in ns-3.43.
set(aka_ns3 ns3::lib)
if(TARGET ns3::core)
  set(aka_ns3 ns3::)
endif()
foreach(module core network internet point-to-point mobility propagation)
  target_link_libraries(aka-model PUBLIC ${aka_ns3}${module})
endforeach()
if(TARGET ${aka_ns3}lte)
  target_link_libraries(aka-model PRIVATE ${aka_ns3}lte)
  target_compile_definitions(aka-model PRIVATE AKA_HAVE_LTE)
endif()

set(aka_commands run sweep plot compare capture explain attack check paper bench)
foreach(source IN LISTS aka_programs)
  get_filename_component(program "${source}" NAME_WE)
  string(REGEX REPLACE "^aka-" "" name ${program})
  list(TRANSFORM ${program}_modules PREPEND ${aka_ns3} OUTPUT_VARIABLE libraries)
  set(is_wanted ${aka_is_top_level})
  foreach(library IN LISTS libraries)
    if(NOT TARGET ${library})
      set(is_wanted OFF)
    endif()
  endforeach()
  if(is_wanted OR name IN_LIST aka_commands)
    add_executable(${program} "${source}")
    target_link_libraries(${program} PRIVATE aka ${libraries})
  endif()
endforeach()

include("${CMAKE_CURRENT_LIST_DIR}/install.cmake")

if(AKA_BUILD_TESTS)
  enable_testing()
  include("${CMAKE_CURRENT_LIST_DIR}/tests.cmake")
endif()
