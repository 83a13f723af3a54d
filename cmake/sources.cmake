# Finds the module's files. No list of sources is kept by hand.
get_filename_component(aka_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

function(aka_glob result)
  list(TRANSFORM ARGN PREPEND "${aka_root}/")
  file(GLOB found RELATIVE "${aka_root}" CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

aka_glob(aka_sources model/*/*.cc helper/*.cc helper/*/*.cc)
aka_glob(aka_tool_sources tools/*/*.cc)
aka_glob(aka_headers model/*/*.h helper/*.h helper/*/*.h tools/*/*.h)
aka_glob(aka_test_sources test/*-test.cc test/support/aka-*.cc)
aka_glob(aka_programs examples/*.cc)

# The further modules of ns-3 that an example needs. It is left out where one is missing.
set(aka-own-network_modules applications csma flow-monitor)
set(aka-nr_modules nr)

# The headers that users get. The rest may change in any release.
file(STRINGS "${aka_root}/cmake/public-headers.txt" aka_public_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${aka_root}/cmake/public-headers.txt")

# ns-3 includes every header as "ns3/name.h", whichever folder holds it.
function(aka_flatten_headers folder)
  file(REMOVE_RECURSE "${folder}/ns3")
  file(MAKE_DIRECTORY "${folder}/ns3")
  foreach(header IN LISTS ARGN)
    get_filename_component(name "${header}" NAME)
    file(CREATE_LINK "${aka_root}/${header}" "${folder}/ns3/${name}" SYMBOLIC)
  endforeach()
endfunction()
