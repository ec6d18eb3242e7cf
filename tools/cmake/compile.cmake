# What keeps a build short. Nearly all of the compiler's time goes into the libraries' templates,
# which it would parse, instantiate and optimise again for each of our small files. So the files of
# one folder are compiled as one, and a target is optimised only as far as that pays.
#
# File-local names must therefore be unique within a folder.
option(SHADECAT_UNITY "Compile the files of a folder as one" ON)
option(SHADECAT_QUICK "Optimise little, for a build that only runs the tests" ${SHADECAT_SANITIZE})

if(SHADECAT_QUICK)
  set(hot_level -O1)
  set(warm_level -O0)
  set(cold_level -O0)
else()
  set(hot_level -O3)
  set(warm_level -O2)
  set(cold_level -O1)
endif()
set(idle_level -O0)

# EFFORT says how much of the programs' time is spent in the target: hot, warm, cold or idle.
function(shadecat_compile target effort)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${${effort}_level}>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SHADECAT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
  endforeach()
endfunction()

# Of all copies of a template, the linker keeps the first, and a program's own are not optimised.
# So its libraries, the most optimised first, go before its own files.
function(shadecat_link_first program)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_FILE:shadecat_\\0>" OUTPUT_VARIABLE files)
  list(JOIN files "," files)
  target_link_options(${program} PRIVATE LINKER:--whole-archive,${files},--no-whole-archive)
endfunction()
