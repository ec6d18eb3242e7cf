#include "web/http/server.hpp"

#include <spdlog/spdlog.h>
#include <sys/socket.h>
#include <unistd.h>

#include <thread>
#include <utility>
#include <vector>

namespace shadecat::web {

Server::Server(Application application, const std::string& host, int port,
               const ConnectionLimits& limits)
    : listener_(listen_on(host, port)),
      address_(bound_address(listener_)),
      service_{std::move(application), limits} {
  // A page elsewhere can point its own name at 127.0.0.1 and would then be let read ours.
  service_.answers_to = [this, given = host_in_header(host)](const std::string& asked) {
    return !is_loopback() || asked.empty() || asked == given || is_loopback_host(asked);
  };
}

Server::~Server() { ::close(listener_); }

void Server::run() {
  std::vector<std::jthread> threads;
  try {
    while (threads.size() < max_connections) threads.emplace_back([this] { serve_clients(); });
  } catch (...) {
    stop();
    throw;
  }
}

void Server::stop() {
  service_.is_stopping = true;
  ::shutdown(listener_, SHUT_RDWR);  // wakes the threads that wait for a client
}

void Server::serve_clients() {
  while (!service_.is_stopping) {
    const int socket = ::accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC);
    if (socket < 0) {
      // Out of descriptors, this loop would spin.
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      continue;
    }
    ++service_.connections;
    try {
      serve_connection(socket, service_);
    } catch (const std::exception& error) {
      spdlog::error("a connection failed: {}", error.what());
    }
    ::close(socket);
    --service_.connections;
  }
}

}  // namespace shadecat::web
