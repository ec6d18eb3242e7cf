find_package(doctest REQUIRED)

add_library(test_main OBJECT support/main.cpp)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_main INTERFACE SHADECAT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_main PRIVATE -O0)
target_link_libraries(test_main PUBLIC doctest::doctest nlohmann_json::nlohmann_json)

# One program for each folder of src/, linked with that and with the folders its fixtures need.
function(shadecat_unit_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       ${folder}/*_test.cpp)
  if(NOT sources)
    return()
  endif()
  list(TRANSFORM ARGN PREPEND shadecat_ OUTPUT_VARIABLE helpers)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_main shadecat_${folder} ${helpers})
  shadecat_compile(${folder}_tests idle)
  foreach(name IN LISTS sources)
    add_test(NAME ${name} COMMAND ${folder}_tests --source-file=*/${name})
    # doctest exits 0 when its filter matches nothing.
    set_tests_properties(${name} PROPERTIES LABELS unit FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endforeach()
endfunction()

shadecat_unit_tests(support)
shadecat_unit_tests(math enumerate)
shadecat_unit_tests(structure enumerate)
shadecat_unit_tests(enumerate)
target_link_libraries(enumerate_tests PRIVATE set_row)
foreach(folder math structure enumerate)
  shadecat_link_first(${folder}_tests support math structure enumerate)
endforeach()
shadecat_unit_tests(catalogue ingest)
shadecat_unit_tests(read enumerate draw)
shadecat_unit_tests(draw enumerate)
shadecat_unit_tests(report ingest)
shadecat_unit_tests(identify)
shadecat_unit_tests(ingest)
shadecat_unit_tests(verify ingest)
shadecat_unit_tests(web ingest)
shadecat_unit_tests(publish)

# The system's Python comes first because it sees Debian's python3-* packages.
find_program(SHADECAT_PYTHON python3 HINTS /usr/bin)
foreach(tier programs slow)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${tier}/test_*.py)
  foreach(script IN LISTS scripts)
    if(tier STREQUAL slow)
      set(only_when_asked CONFIGURATIONS slow)
    endif()
    add_test(NAME ${script} ${only_when_asked}
             COMMAND ${SHADECAT_PYTHON} -B -m unittest -v ${script}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${script} PROPERTIES LABELS ${tier} TIMEOUT 3600
                         FAIL_REGULAR_EXPRESSION "Ran 0 tests"
                         ENVIRONMENT SHADECAT_BUILD_DIR=${PROJECT_BINARY_DIR})
  endforeach()
endforeach()

# slow/test_fuzz.py links it with libFuzzer; here it is only compiled and linted.
add_library(fuzzer OBJECT fuzz/read_matrix_fuzzer.cpp)
target_link_libraries(fuzzer PRIVATE shadecat_read)
