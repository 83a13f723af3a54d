# Inside an ns-3 tree this is a contrib module; anywhere else, a project of its own.
if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.18)
  file(STRINGS VERSION aka_version)
  project(aka VERSION ${aka_version} LANGUAGES CXX)
  include(cmake/stand-alone.cmake)
  return()
endif()
