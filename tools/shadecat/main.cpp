#include "cli/verb.hpp"

int main(int argc, char** argv) {
  return shadecat::run_program(
      {"shadecat", "Query, export and check a catalogue of periodicity shadows"}, argc, argv);
}
