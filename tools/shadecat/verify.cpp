#include "verify/verify.hpp"

#include "cli/threads_option.hpp"
#include "support/output_file.hpp"
#include "support/pipeline.hpp"

namespace shadecat {
namespace {

void run_verify_verb(const Arguments& arguments) {
  const std::vector<int> sizes =
      arguments.operands.empty() ? std::vector<int>() : parse_sizes(arguments.operands.front());
  const int threads = read_threads(arguments);
  const Catalogue catalogue(arguments.db);
  OutputFile output("-", arguments.db);
  verify(catalogue, sizes, threads > 0 ? threads : available_threads(),
         [&](const std::string& line) { output.write(line + '\n'); });
}

const VerbRegistration verify_verb({
    .order = 90,
    .name = "verify",
    .summary = "Re-check every stored row, and prove by independent counts that none is missing",
    .examples = {"shadecat verify", "shadecat verify 5-7"},
    .operand = Operand{"SIZES", "such as 6, 1-7 or 3,5-7 (default: all that are held)",
                       Operand::Arity::optional},
    .options = {threads_option()},
    .run = run_verify_verb,
});

}  // namespace
}  // namespace shadecat
