# Shortens the first build. Most of a file's time goes into the headers and templates that it shares
# with its neighbours, so the files of one folder are compiled together.
option(AKA_UNITY_BUILD "Compile each folder of the libraries as one unit" ON)

set_target_properties(${aka_libraries} PROPERTIES UNITY_BUILD ${AKA_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS aka_sources aka_tool_sources)
  get_filename_component(folder "${source}" DIRECTORY)
  # These small folders share a unit with a neighbour.
  string(REGEX REPLACE "^helper/(subscribers|traces)$" helper/text folder "${folder}")
  string(REGEX REPLACE "^tools/(store|bench)$" tools/sweep folder "${folder}")
  string(MAKE_C_IDENTIFIER "${folder}" group)
  # A unit can define only one log component, so a second one is compiled by itself.
  file(STRINGS "${aka_root}/${source}" logs REGEX "^NS_LOG_COMPONENT_DEFINE")
  if(NOT (logs AND ${group}_logs))
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endif()
  if(logs)
    set(${group}_logs ON)
  endif()
endforeach()

# This way, finding libsodium later changes no unit.
set_source_files_properties(model/crypto/aka-kem.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
