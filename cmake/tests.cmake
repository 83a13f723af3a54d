# One CTest test for each ns-3 suite, and one for each script that drives the commands.
add_executable(aka-test-runner test/support/runner.cc ${aka_test_sources})
target_link_libraries(aka-test-runner PRIVATE aka)
add_executable(aka-reference test/support/reference.cc)
target_link_libraries(aka-reference PRIVATE aka)

set(aka_test_environment
    "AKA_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "AKA_SOURCE=${aka_root}"
    "AKA_SHARED=${aka_root}/../shared")

foreach(source IN LISTS aka_test_sources)
  if(source MATCHES "^test/([^/]*)-test\\.cc$")
    add_test(NAME ${CMAKE_MATCH_1} COMMAND aka-test-runner --suite=${CMAKE_MATCH_1} --verbose)
    set_tests_properties(
      ${CMAKE_MATCH_1} PROPERTIES ENVIRONMENT "${aka_test_environment}" SKIP_RETURN_CODE 77)
  endif()
endforeach()

aka_glob(aka_test_scripts test/commands/*-test.sh)
foreach(script IN LISTS aka_test_scripts)
  string(REGEX REPLACE "^test/commands/(.*)-test\\.sh$" "command-\\1" name "${script}")
  add_test(NAME ${name} COMMAND bash "${aka_root}/${script}")
  set_tests_properties(
    ${name} PROPERTIES ENVIRONMENT "${aka_test_environment}" SKIP_RETURN_CODE 77)
endforeach()
