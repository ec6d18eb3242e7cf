// Where the server listens, and by which names it may be called.
#pragma once

#include <string>
#include <string_view>

namespace shadecat::web {

struct Address {
  std::string host;  // numeric
  int port = 0;
};

// Returns the socket. Throws with the cause and the remedy.
int listen_on(const std::string& host, int port);

Address bound_address(int socket);

// For a name or a numeric address, without brackets or port.
bool is_loopback_host(const std::string& host);

// The host of a Host header, in lower case: "[::1]:80" gives "::1".
std::string host_in_header(std::string_view header);

std::string http_url(const Address& address);

}  // namespace shadecat::web
