# find_package(aka) gives the target aka::aka.
include(CMakeFindDependencyMacro)
find_dependency(ns3)
find_dependency(Boost CONFIG)
include("${CMAKE_CURRENT_LIST_DIR}/aka-targets.cmake")
