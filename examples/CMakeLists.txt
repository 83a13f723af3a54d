# Read only inside an ns-3 tree.
foreach(source IN LISTS aka_programs)
  get_filename_component(program "${source}" NAME_WE)
  build_lib_example(NAME ${program} SOURCE_FILES ${program}.cc LIBRARIES_TO_LINK ${libaka})
endforeach()
