# The fuzzer, as a project of its own: it needs clang, and only the sources that it tries.
cmake_minimum_required(VERSION 3.18)
project(aka-fuzzer LANGUAGES CXX)
include(../../cmake/sources.cmake)

include(../../cmake/parsers.cmake)
find_package(ns3 REQUIRED)
find_library(AKA_CRYPTOPP_LIBRARY NAMES cryptopp crypto++ REQUIRED)

aka_flatten_headers("${PROJECT_BINARY_DIR}/include" ${aka_headers})
aka_glob(
  sources
  model/crypto/*.cc
  model/nas/*.cc
  model/protocol/*.cc
  model/role/*.cc
  model/app/aka-keyed-random.cc
  model/radio/aka-cell-layout.cc
  model/radio/aka-movement.cc
  helper/text/*.cc
  helper/subscribers/*.cc
  helper/traces/*.cc
  helper/statistics/aka-columns.cc
  helper/statistics/aka-group-names.cc
  helper/statistics/aka-results.cc
  helper/options/aka-cpu-table.cc
  tools/store/aka-study.cc
  tools/command/aka-arguments.cc
  tools/command/aka-suci-text.cc
  test/support/aka-memory-network.cc
  test/support/aka-*-properties.cc
  test/fuzz/*.cc)
list(TRANSFORM sources PREPEND "${aka_root}/")

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_executable(aka-fuzzer ${sources})
target_compile_features(aka-fuzzer PRIVATE cxx_std_17)
target_compile_definitions(aka-fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(aka-fuzzer PRIVATE ${sanitizers} -O1 -gline-tables-only)
target_include_directories(aka-fuzzer PRIVATE "${PROJECT_BINARY_DIR}/include")
target_link_options(aka-fuzzer PRIVATE ${sanitizers})
target_link_libraries(
  aka-fuzzer PRIVATE "${AKA_CRYPTOPP_LIBRARY}" ${aka_parsers} $<TARGET_NAME_IF_EXISTS:ns3::libnetwork>
                     $<TARGET_NAME_IF_EXISTS:ns3::network>)
