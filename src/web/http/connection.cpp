// One client, on the calling thread. libmicrohttpd speaks HTTP, and this adds what it lacks:
// deadlines that a trickle of bytes does not extend, bodies that are pushed and not pulled, word to
// the application that the client has left, and a close that does not lose a refusal.

#include <fcntl.h>
#include <microhttpd.h>
#include <poll.h>
#include <spdlog/spdlog.h>
#include <sys/socket.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <new>

#include "support/errors.hpp"
#include "support/text.hpp"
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

// At the level that costs least.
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

// One request and its answer: the bounds on a request, and the headers that every answer carries.
class Exchange {
 public:
  Exchange(const Service& service, MHD_Connection* handle, const char* target,
           std::function<bool()> is_abandoned)
      : service_(service), handle_(handle), request_{"", target, "", std::move(is_abandoned)} {}

  // The library reports the headers, then each piece of the body, then its end by an empty piece.
  // Returns the answer as soon as there is one.
  std::optional<Response> proceed(std::string_view method, std::string_view piece) {
    const bool is_first = std::exchange(request_.method, method == "HEAD" ? "GET" : method).empty();
    // The library takes no answer amid a body, so the rest of a long one is read and dropped.
    body_bytes_ += piece.size();
    if (body_bytes_ <= service_.limits.body_bytes) request_.body += piece;
    if (!piece.empty()) return std::nullopt;
    const std::optional<HttpError> error = objection();
    if (is_first && !error) return std::nullopt;
    const Application& application = service_.application;
    Response answer = error ? application.refuse(request_, *error) : application.respond(request_);
    spdlog::debug("{} {} {}", answer.status, quoted_excerpt(method),
                  quoted_excerpt(request_.target));
    add_headers(answer);
    return answer;
  }

 private:
  std::string_view header(const char* name) const {
    const char* value = MHD_lookup_connection_value(handle_, MHD_HEADER_KIND, name);
    return value == nullptr ? "" : value;
  }

  std::optional<HttpError> objection() const {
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

  void add_headers(Response& answer) const {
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

  const Service& service_;
  MHD_Connection* handle_;
  Request request_;
  std::size_t body_bytes_ = 0;
};

using Clock = std::chrono::steady_clock;

constexpr int milliseconds_per_turn = 50;
constexpr std::chrono::milliseconds crowded_idle_time{200};
constexpr std::chrono::milliseconds linger_time{500};
constexpr std::size_t block_bytes = 64 << 10;
// Well above the limit on a request's head, so that the refusal is ours and names the limit.
constexpr std::size_t library_bytes = 256 << 10;

class Connection {
 public:
  Connection(int socket, const Service& service) : socket_(socket), service_(service) {}

  void serve() {
    daemon_.reset(MHD_start_daemon(MHD_USE_NO_LISTEN_SOCKET, 0, nullptr, nullptr, on_input, this,
                                   MHD_OPTION_URI_LOG_CALLBACK, on_target, this,  //
                                   MHD_OPTION_NOTIFY_COMPLETED, on_end, this,     //
                                   MHD_OPTION_CONNECTION_MEMORY_LIMIT, library_bytes,
                                   MHD_OPTION_END));
    // The library closes its descriptor when it likes, so it gets one of its own.
    const int copy = daemon_ ? ::fcntl(socket_, F_DUPFD_CLOEXEC, 0) : -1;
    const sockaddr peer{AF_INET, {}};
    if (copy < 0 || MHD_add_connection(daemon_.get(), copy, &peer, sizeof peer) != MHD_YES) {
      throw std::runtime_error("too many open files, or too little memory");
    }
    while (take_turn()) {
      if (stream_ && is_drained_) run_stream();
    }
    linger();
  }

 private:
  enum class Body { open, whole, broken };

  // The one callback that sees the target before the library decodes and splits it.
  static void* on_target(void* context, const char* target, MHD_Connection* handle) {
    Connection& self = *static_cast<Connection*>(context);
    if (target == nullptr) return nullptr;
    self.exchange_.emplace(self.service_, handle, target, [&self] { return self.is_abandoned(); });
    self.since_ = Clock::now();
    return nullptr;
  }

  static MHD_Result on_input(void* context, MHD_Connection* handle, const char* /*path*/,
                             const char* method, const char* version, const char* piece,
                             std::size_t* piece_size, void** /*request*/) {
    Connection& self = *static_cast<Connection*>(context);
    const std::string_view input(piece, std::exchange(*piece_size, 0));
    if (!self.exchange_) return MHD_NO;
    if (self.is_answering_) return MHD_YES;
    try {
      std::optional<Response> answer = self.exchange_->proceed(method, input);
      return answer ? self.queue(handle, std::move(*answer), method, version) : MHD_YES;
    } catch (const std::exception& error) {
      spdlog::debug("a request got no answer: {}", error.what());
      return MHD_NO;
    }
  }

  static ssize_t on_output(void* context, std::uint64_t /*offset*/, char* out, std::size_t room) {
    Connection& self = *static_cast<Connection*>(context);
    const std::size_t length = self.unsent_.copy(out, room);
    self.unsent_.remove_prefix(length);
    self.since_ = Clock::now();
    self.is_drained_ = length == 0;
    if (length > 0 || self.body_ == Body::open) return static_cast<ssize_t>(length);
    if (self.body_ == Body::whole) return MHD_CONTENT_READER_END_OF_STREAM;
    if (!self.shows_missing_end_) self.reset();
    return MHD_CONTENT_READER_END_WITH_ERROR;
  }

  static void on_end(void* context, MHD_Connection* /*handle*/, void** /*request*/,
                     MHD_RequestTerminationCode /*outcome*/) {
    Connection& self = *static_cast<Connection*>(context);
    self.exchange_.reset();
    self.stream_ = nullptr;
    self.is_answering_ = false;
    self.since_ = Clock::now();
  }

  MHD_Result queue(MHD_Connection* handle, Response answer, std::string_view method,
                   std::string_view version) {
    stream_ = std::move(answer.stream);
    unsent_ = text_ = stream_ ? "" : std::move(answer.body);
    body_ = stream_ ? Body::open : Body::whole;
    shows_missing_end_ = version != MHD_HTTP_VERSION_1_0;
    is_answering_ = true;
    is_drained_ = false;
    since_ = Clock::now();
    const std::unique_ptr<MHD_Response, void (*)(MHD_Response*)> response(
        MHD_create_response_from_callback(stream_ ? MHD_SIZE_UNKNOWN : text_.size(), block_bytes,
                                          on_output, this, nullptr),
        MHD_destroy_response);
    if (!response) return MHD_NO;
    if (stream_ && method == "HEAD") {
      // Release 0.9.75 would send a closing chunk, which the client would take for the next answer.
      MHD_set_response_options(response.get(), MHD_RF_HTTP_1_0_COMPATIBLE_STRICT, MHD_RO_END);
    }
    for (const auto& [name, value] : answer.headers) {
      MHD_add_response_header(response.get(), name.c_str(), value.c_str());
    }
    return MHD_queue_response(handle, answer.status, response.get());
  }

  // Lets the library read, call back and write. False once the connection is over.
  bool take_turn() {
    if (!daemon_) return false;
    const bool is_well = MHD_run_wait(daemon_.get(), milliseconds_per_turn) == MHD_YES;
    const bool is_open =
        MHD_get_daemon_info(daemon_.get(), MHD_DAEMON_INFO_CURRENT_CONNECTIONS)->num_connections >
        0;
    const auto allowed = is_answering_                            ? service_.limits.stall
                         : exchange_                              ? service_.limits.read
                         : service_.connections < max_connections ? service_.limits.idle
                                                                  : crowded_idle_time;
    if (is_open && is_well && !service_.is_stopping && Clock::now() - since_ < allowed) return true;
    if (is_answering_) reset();
    ::shutdown(socket_, is_open ? SHUT_RDWR : SHUT_WR);
    daemon_.reset();
    return false;
  }

  // Once the head has been sent, so never for a HEAD.
  void run_stream() {
    const auto send = [this](std::string_view piece) {
      const std::lock_guard lock(writing_);
      unsent_ = piece;
      is_drained_ = false;
      since_ = Clock::now();
      while (!is_drained_) {
        if (!take_turn()) throw Interrupted("the client stopped reading");
      }
    };
    Body outcome = Body::broken;
    is_streaming_ = true;
    try {
      std::exchange(stream_, nullptr)(send);
      outcome = Body::whole;
    } catch (const Interrupted& error) {
      spdlog::debug("a download ended early: {}", error.what());
    } catch (const std::exception& error) {
      spdlog::error("a download failed: {}", error.what());
    }
    is_streaming_ = false;
    body_ = outcome;
    since_ = Clock::now();
  }

  // A client that has closed and one that has only finished sending look the same until something
  // is sent, which the first answers with a reset. A page is soon there to send. A download may
  // search for long, so it sends a leading zero of the next chunk's length.
  bool is_abandoned() {
    pollfd watched{socket_, POLLRDHUP, 0};
    ::poll(&watched, 1, 0);
    const std::unique_lock lock(writing_, std::try_to_lock);
    if (lock && watched.revents == POLLRDHUP && is_streaming_ && shows_missing_end_) {
      shows_missing_end_ = false;
      ::send(socket_, "0", 1, MSG_DONTWAIT | MSG_NOSIGNAL);
    }
    return service_.is_stopping || (watched.revents & (POLLERR | POLLHUP)) != 0;
  }

  // Makes the client report an error. Unlike SO_LINGER, this works before the library has closed.
  void reset() const {
    const sockaddr nowhere{AF_UNSPEC, {}};
    static_cast<void>(::connect(socket_, &nowhere, sizeof nowhere));
  }

  // Closing over unread input would reset the connection, and the client would lose its refusal.
  void linger() const {
    std::array<char, block_bytes> ignored{};
    pollfd watched{socket_, POLLIN, 0};
    for (const auto end = Clock::now() + linger_time; Clock::now() < end;) {
      if (::poll(&watched, 1, milliseconds_per_turn) <= 0) continue;
      if (::recv(socket_, ignored.data(), ignored.size(), MSG_DONTWAIT) <= 0) return;
    }
  }

  int socket_;
  const Service& service_;
  Clock::time_point since_ = Clock::now();  // of the last step that renews the time allowed
  std::optional<Exchange> exchange_;
  std::function<void(const Send&)> stream_;
  std::string text_;
  std::string_view unsent_;
  Body body_ = Body::whole;
  bool is_answering_ = false;
  bool is_streaming_ = false;
  bool is_drained_ = false;        // the library has written all that it was given
  bool shows_missing_end_ = true;  // by the lack of a closing chunk
  std::mutex writing_;             // a search asks from several threads whether it is abandoned
  // Last, because it calls back while it stops.
  std::unique_ptr<MHD_Daemon, void (*)(MHD_Daemon*)> daemon_{nullptr, MHD_stop_daemon};
};

}  // namespace

bool accepts_gzip(std::string_view header) {
  std::string codings = ',' + lower_case(header) + ',';
  std::erase_if(codings, [](char c) { return c == ' ' || c == '\t'; });
  if (codings.find(",gzip,") != std::string::npos) return true;
  constexpr std::string_view weighted = ",gzip;q=";
  const std::size_t at = codings.find(weighted);
  return at != std::string::npos &&
         codings[codings.find_first_not_of("0.", at + weighted.size())] != ',';
}

void serve_connection(int socket, const Service& service) { Connection(socket, service).serve(); }

}  // namespace shadecat::web
