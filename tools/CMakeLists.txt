file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(shadecat_cli STATIC ${cli_sources})
target_include_directories(shadecat_cli PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(shadecat_cli PUBLIC shadecat_identify PRIVATE CLI11::CLI11)
shadecat_compile(shadecat_cli idle)

foreach(program shadecat shadecatd)
  file(GLOB sources CONFIGURE_DEPENDS ${program}/*.cpp)
  add_executable(${program} ${sources})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(${program} PRIVATE shadecat_cli)
  target_link_options(${program} PRIVATE LINKER:--as-needed)
  shadecat_compile(${program} idle)
endforeach()
target_link_libraries(shadecat PRIVATE shadecat_publish shadecat_verify)
target_link_libraries(shadecatd PRIVATE shadecat_ingest)
set(common_layers support math structure enumerate catalogue)
shadecat_link_first(shadecat ${common_layers} read draw report identify verify web)
shadecat_link_first(shadecatd ${common_layers} ingest)
add_custom_target(programs DEPENDS shadecat shadecatd)

# The paper's own algorithm, for the tests and the benchmark.
add_library(set_row STATIC ../tests/support/set_row.cpp)
target_include_directories(set_row PUBLIC ../tests)
target_link_libraries(set_row PUBLIC shadecat_math)
target_compile_options(set_row PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)  # as in src/

add_executable(benchmark_probe bench/probe.cpp)
set_target_properties(benchmark_probe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(benchmark_probe PRIVATE shadecat_enumerate set_row)

include(cmake/install.cmake)
