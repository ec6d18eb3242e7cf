#include <fmt/format.h>
#include <microhttpd.h>
#include <spdlog/spdlog.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cctype>
#include <new>
#include <stdexcept>

#include "support/text.hpp"
#include "web/http/connection.hpp"
#include "web/http/server.hpp"

namespace shadecat::web {
namespace {

constexpr std::size_t max_target_bytes = 8192;
// Anything shorter fits one packet as it is.
constexpr std::size_t least_compressed_bytes = 1024;

constexpr const char* content_security_policy =
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

HttpError too_long(int status, std::string_view subject, std::size_t limit) {
  return {status, fmt::format("{} longer than {} bytes", subject, with_commas(limit))};
}

}  // namespace

std::optional<Response> Exchange::proceed(std::string_view method, std::string_view piece) {
  const bool is_first = std::exchange(request_.method, method == "HEAD" ? "GET" : method).empty();
  // The library takes no answer amid a body, so the rest of a long one is read and dropped.
  body_bytes_ += piece.size();
  if (body_bytes_ <= service_.limits.body_bytes) request_.body += piece;
  if (!piece.empty()) return std::nullopt;
  const std::optional<HttpError> error = objection();
  if (is_first && !error) return std::nullopt;
  const Application& application = service_.application;
  Response answer = error ? application.refuse(request_, *error) : application.respond(request_);
  spdlog::debug("{} {} {}", answer.status, quoted_excerpt(method), quoted_excerpt(request_.target));
  add_headers(answer);
  return answer;
}

std::string_view Exchange::header(const char* name) const {
  const char* value = MHD_lookup_connection_value(handle_, MHD_HEADER_KIND, name);
  return value == nullptr ? "" : value;
}

std::optional<HttpError> Exchange::objection() const {
  const ConnectionLimits& limits = service_.limits;
  if (request_.target.size() > max_target_bytes) {
    return too_long(414, "the address is", max_target_bytes);
  }
  const auto* head = MHD_get_connection_info(handle_, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE);
  if (head != nullptr && head->header_size > limits.head_bytes) {
    return too_long(400, "the headers are", limits.head_bytes);
  }
  if (!service_.answers_to(host_in_header(header("Host")))) {
    return HttpError(403, "this server answers to localhost only; see --host");
  }
  const auto declared = parse_natural(header("Content-Length"));
  if (std::max<std::size_t>(declared.value_or(0), body_bytes_) > limits.body_bytes) {
    return too_long(413, "the form is", limits.body_bytes);
  }
  if (request_.method != "POST") return std::nullopt;
  if (header("Content-Type").starts_with("multipart/") || !header("Content-Encoding").empty()) {
    return HttpError(415, "post the form as application/x-www-form-urlencoded, uncompressed");
  }
  if (!declared && header("Transfer-Encoding").empty()) {
    return HttpError(411, "a POST needs a Content-Length");
  }
  return std::nullopt;
}

void Exchange::add_headers(Response& answer) const {
  auto& headers = answer.headers;
  headers.insert({{"Content-Type", answer.content_type},
                  {"Cache-Control", "no-cache"},
                  // Every answer is computed afresh.
                  {"Accept-Ranges", "none"},
                  {"Content-Security-Policy", content_security_policy},
                  {"X-Content-Type-Options", "nosniff"},
                  {"Referrer-Policy", "same-origin"}});
  // Half the threads stay free of idle connections.
  if (service_.connections > max_connections / 2) headers["Connection"] = "close";
  if (answer.body.size() < least_compressed_bytes || answer.stream) return;
  headers["Vary"] = "Accept-Encoding";
  if (!accepts_gzip(header("Accept-Encoding"))) return;
  headers["Content-Encoding"] = "gzip";
  answer.body = gzipped(answer.body);
}

bool accepts_gzip(std::string_view header) {
  std::string codings = ",";
  for (const unsigned char c : header) {
    if (std::isblank(c) == 0) codings += static_cast<char>(std::tolower(c));
  }
  codings += ',';
  if (codings.find(",gzip,") != std::string::npos) return true;
  constexpr std::string_view weighted = ",gzip;q=";
  const std::size_t at = codings.find(weighted);
  return at != std::string::npos &&
         codings[codings.find_first_not_of("0.", at + weighted.size())] != ',';
}

std::string gzipped(std::string_view text) {
  constexpr int gzip_window = 16 + MAX_WBITS;
  constexpr int memory_level = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, gzip_window, memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  const bool is_whole = deflate(&stream, Z_FINISH) == Z_STREAM_END;
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  if (!is_whole) throw std::runtime_error("cannot compress the answer");
  return packed;
}

}  // namespace shadecat::web
