// One request and its answer: the bounds on a request, and the headers that every answer carries.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "web/http/connection.hpp"

struct MHD_Connection;

namespace shadecat::web {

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

}  // namespace shadecat::web
