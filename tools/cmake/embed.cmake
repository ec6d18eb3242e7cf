# shadecat_embed(TARGET FUNCTION FILE...) compiles the files into TARGET, so that the installed
# programs need nothing from the checkout. It defines
#   std::span<const shadecat::EmbeddedFile> shadecat::FUNCTION();
function(shadecat_embed target function)
  set(entries "")
  foreach(path IN LISTS ARGN)
    get_filename_component(name "${path}" NAME)
    file(READ "${path}" hex HEX)
    file(SIZE "${path}" size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "{\"${name}\", {\"${escaped}\", ${size}}},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
#include "support/embedded_file.hpp"
namespace shadecat {
std::span<const EmbeddedFile> @function@() {
  static constexpr EmbeddedFile files[] = {@entries@};
  return files;
}
}
]])
  target_sources(${target} PRIVATE "${source}")
endfunction()
