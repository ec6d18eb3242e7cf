#include "cli/verb.hpp"

int main(int argc, char** argv) {
  return shadecat::run_program(
      {"shadecatd", "Enumerate periodicity shadows and store them in a catalogue"}, argc, argv);
}
