// One client, on the calling thread. libmicrohttpd speaks HTTP, and this adds what it lacks:
// deadlines that a trickle of bytes does not extend, bodies that are pushed and not pulled, word to
// the application that the client has left, and a close that does not lose a refusal.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "web/http/http.hpp"

struct MHD_Connection;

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

// Returns when the socket may be closed.
void serve_connection(int socket, const Service& service);

// One request and its answer: the bounds on a request, and the headers that every answer carries.
class Exchange {
 public:
  Exchange(const Service& service, MHD_Connection* handle, const char* target,
           std::function<bool()> is_abandoned)
      : service_(service), handle_(handle), request_{"", target, "", std::move(is_abandoned)} {}

  // The library reports the headers, then each piece of the body, then its end by an empty piece.
  // Returns the answer as soon as there is one.
  std::optional<Response> proceed(std::string_view method, std::string_view piece);

 private:
  std::string_view header(const char* name) const;
  std::optional<HttpError> objection() const;
  void add_headers(Response& answer) const;

  const Service& service_;
  MHD_Connection* handle_;
  Request request_;
  std::size_t body_bytes_ = 0;
};

// Whether an Accept-Encoding header names gzip, with a weight above zero.
bool accepts_gzip(std::string_view header);

// At the level that costs least.
std::string gzipped(std::string_view text);

}  // namespace shadecat::web
