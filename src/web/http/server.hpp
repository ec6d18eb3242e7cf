// The HTTP server: a fixed number of threads, each of which serves one connection at a time.
// Further clients wait in the kernel's queue, where libmicrohttpd's own server would drop them.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>

#include "web/http/http.hpp"

namespace shadecat::web {

// A connection holds a thread even while idle, and one browser opens six.
constexpr std::size_t max_connections = 64;

struct ConnectionLimits {
  std::size_t head_bytes = 32 << 10;       // the request line and the headers
  std::size_t body_bytes = 1 << 20;        // a posted form
  std::chrono::milliseconds idle{10000};   // until a request's first line has come
  std::chrono::milliseconds read{10000};   // from there to its last byte
  std::chrono::milliseconds stall{30000};  // while the client takes none of the answer
};

// What all of a server's connections share.
struct Service {
  Application application;
  ConnectionLimits limits;
  std::function<bool(const std::string& host)> answers_to = {};
  std::atomic<std::size_t> connections = 0;
  std::atomic<bool> is_stopping = false;
};

// One client, on the calling thread. Returns when the socket may be closed.
void serve_connection(int socket, const Service& service);

// Whether an Accept-Encoding header names gzip, with a weight above zero.
bool accepts_gzip(std::string_view header);

struct Address {
  std::string host;  // numeric
  int port = 0;
};

// For a name or a numeric address, without brackets or port.
bool is_loopback_host(const std::string& host);

// The host of a Host header, in lower case: "[::1]:80" gives "::1".
std::string host_in_header(std::string_view header);

std::string http_url(const Address& address);

class Server {
 public:
  // Listens from here on; port 0 takes a free one. Throws if the address cannot be had.
  Server(Application application, const std::string& host, int port,
         const ConnectionLimits& limits = {});
  ~Server();

  int port() const { return address_.port; }
  bool is_loopback() const { return is_loopback_host(address_.host); }
  std::string url() const { return http_url(address_); }

  // Answers requests until stop(), which any thread may call at any time.
  void run();
  void stop();

 private:
  void serve_clients();

  int listener_;
  Address address_;
  Service service_;
};

}  // namespace shadecat::web
