# A user's project. It takes an installed aka, or fetches it if AKA_URL names a git repository.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES CXX)

if(AKA_URL)
  include(FetchContent)
  FetchContent_Declare(aka GIT_REPOSITORY "${AKA_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(aka)
else()
  find_package(aka 1.0 REQUIRED)
endif()

# The folder of a release holds only the examples that are new or changed in it.
foreach(release 1.0.0 1.1.0)
  file(GLOB sources ../examples-${release}/*.cc)
  foreach(source IN LISTS sources)
    get_filename_component(example "${source}" NAME_WE)
    add_executable(${example}-${release} "${source}")
    target_link_libraries(${example}-${release} PRIVATE aka::aka)
  endforeach()
endforeach()

foreach(module applications csma flow-monitor)
  target_link_libraries(
    aka-own-network-1.1.0 PRIVATE $<TARGET_NAME_IF_EXISTS:ns3::lib${module}>
                                  $<TARGET_NAME_IF_EXISTS:ns3::${module}>)
endforeach()
