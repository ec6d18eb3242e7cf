#include <fmt/format.h>
#include <pthread.h>
#include <spdlog/spdlog.h>

#include <csignal>
#include <cstdio>
#include <thread>

#include "cli/verb.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/http/server.hpp"
#include "web/routes/site.hpp"

namespace shadecat {
namespace {

// Stops the server at SIGINT or SIGTERM. A thread takes the signals, because a handler may call
// next to nothing; it must be made before the server's threads, which inherit the blocked set.
class StopOnSignal {
 public:
  explicit StopOnSignal(web::Server& server) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    waiter_ = std::jthread([signals, &server](const std::stop_token& token) {
      constexpr timespec patience{0, 200'000'000};
      while (!token.stop_requested()) {
        if (sigtimedwait(&signals, nullptr, &patience) > 0) return server.stop();
      }
    });
  }

 private:
  std::jthread waiter_;
};

void serve(const Arguments& arguments) {
  const auto port = parse_bounded(arguments.value("port").value_or("8080"), "--port", 0, 65535);
  const std::string host = arguments.value("host").value_or("127.0.0.1");
  if (host.empty()) throw InputError("--host needs a name or an address");
  // The server outlives whoever read its address or its log from a pipe.
  std::signal(SIGPIPE, SIG_IGN);

  web::Site site(arguments.db);
  web::Server server(
      {[&](const web::Request& request) { return site.respond(request); }, web::Site::refuse}, host,
      static_cast<int>(port));
  const StopOnSignal stopper(server);
  fmt::print("{}\n", server.url());
  std::fflush(stdout);
  spdlog::info("serving {} at {}; Ctrl-C stops", arguments.db.string(), server.url());
  if (!server.is_loopback()) {
    spdlog::warn("anyone who can reach this machine can read the catalogue");
  }
  server.run();
}

const VerbRegistration serve_verb({
    110,
    "serve",
    "Browse the catalogue in a web browser, with pictures and a JSON API",
    {"shadecat serve", "shadecat serve --port 0", "shadecat serve --host 0.0.0.0 --port 8000"},
    std::nullopt,
    {{"port", "P", "the port; 0 takes any free one (default: 8080)"},
     {"host", "H", "the address to listen on (default: 127.0.0.1, this machine only)"}},
    serve,
});

}  // namespace
}  // namespace shadecat
