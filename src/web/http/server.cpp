#include "web/http/server.hpp"

#include <arpa/inet.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <spdlog/spdlog.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <memory>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat::web {
namespace {

// Returns the socket. Throws with the cause and the remedy.
int listen_on(const std::string& host, int port) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* first = nullptr;
  if (::getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &first) != 0)
    first = nullptr;
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(first, ::freeaddrinfo);
  int failure = 0;
  for (const addrinfo* at = first; at != nullptr && failure != EADDRINUSE; at = at->ai_next) {
    const int socket = ::socket(at->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const auto set = [socket](int level, int name, int value) {
      ::setsockopt(socket, level, name, &value, sizeof value);
    };
    set(SOL_SOCKET, SO_REUSEADDR, 1);
    // Nagle's algorithm would hold the end of an answer for 40 ms. Connections inherit this.
    set(IPPROTO_TCP, TCP_NODELAY, 1);
    if (at->ai_family == AF_INET6) set(IPPROTO_IPV6, IPV6_V6ONLY, 0);
    if (::bind(socket, at->ai_addr, at->ai_addrlen) == 0 && ::listen(socket, SOMAXCONN) == 0) {
      return socket;
    }
    failure = socket < 0 ? EAFNOSUPPORT : errno;
    ::close(socket);
  }
  throw Error(
      "cannot listen on {} port {}: {}{}", quoted_excerpt(host), port,
      failure == 0 ? "no such host" : std::strerror(failure),
      failure == EADDRINUSE ? "; choose another with --port, or any free one with --port 0" : "");
}

Address bound_address(int socket) {
  sockaddr_storage storage{};
  socklen_t length = sizeof storage;
  auto* address = reinterpret_cast<sockaddr*>(&storage);
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  if (::getsockname(socket, address, &length) != 0 ||
      ::getnameinfo(address, length, host.data(), host.size(), port.data(), port.size(),
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
    throw std::runtime_error("cannot tell which address the server listens on");
  }
  return {host.data(), std::stoi(port.data())};
}

}  // namespace

bool is_loopback_host(const std::string& host) {
  if (host == "localhost" || host.ends_with(".localhost")) return true;
  std::array<unsigned char, 4> v4{};
  if (::inet_pton(AF_INET, host.c_str(), v4.data()) == 1) return v4[0] == 127;
  in6_addr v6{};
  return ::inet_pton(AF_INET6, host.c_str(), &v6) == 1 &&
         (IN6_IS_ADDR_LOOPBACK(&v6) || (IN6_IS_ADDR_V4MAPPED(&v6) && v6.s6_addr[12] == 127));
}

std::string host_in_header(std::string_view header) {
  return lower_case(header.starts_with('[') ? header.substr(1, header.find(']') - 1)
                                            : header.substr(0, header.find(':')));
}

std::string http_url(const Address& address) {
  const bool is_ipv6 = address.host.find(':') != std::string::npos;
  return fmt::format("http://{}:{}/", is_ipv6 ? "[" + address.host + "]" : address.host,
                     address.port);
}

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
