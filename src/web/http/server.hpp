// The HTTP server: a fixed number of threads, each of which serves one connection at a time.
// Further clients wait in the kernel's queue, where libmicrohttpd's own server would drop them.
#pragma once

#include <string>
#include <string_view>

#include "web/http/connection.hpp"

namespace shadecat::web {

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
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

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
