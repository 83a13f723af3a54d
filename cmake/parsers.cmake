# Looks for the optional libraries that read JSON, YAML and XML. It sets aka_parsers to those that must
# be linked. Each matters to one source file, which reports what is missing when its format is asked for.
set(aka_parsers)

function(aka_find_parser format header library package)
  string(TOLOWER ${format} name)
  find_path(AKA_${format}_INCLUDE_DIR ${header})
  set(is_found ${AKA_${format}_INCLUDE_DIR})
  if(is_found AND library)
    find_library(AKA_${format}_LIBRARY ${library})
    set(is_found ${AKA_${format}_LIBRARY})
  endif()
  if(NOT is_found)
    message(STATUS "aka: built without ${package}, so it reads no ${format}")
    return()
  endif()
  set_source_files_properties(
    "${aka_root}/helper/text/aka-${name}.cc"
    PROPERTIES COMPILE_DEFINITIONS AKA_HAVE_${format} COMPILE_OPTIONS "-idirafter${AKA_${format}_INCLUDE_DIR}")
  set(aka_parsers ${aka_parsers} ${AKA_${format}_LIBRARY} PARENT_SCOPE)
endfunction()

aka_find_parser(JSON nlohmann/json.hpp "" nlohmann-json3-dev)
aka_find_parser(YAML yaml.h yaml libyaml-dev)
aka_find_parser(XML expat.h expat libexpat1-dev)
