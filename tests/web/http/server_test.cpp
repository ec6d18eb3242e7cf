// The server alone, with a made-up application, over real loopback sockets.
#include "web/http/server.hpp"

#include <arpa/inet.h>
#include <doctest/doctest.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <filesystem>
#include <future>
#include <list>
#include <thread>

#include "support/errors.hpp"

namespace shadecat::web {
namespace {

using namespace std::chrono_literals;

// A test that would hang fails after this long instead.
constexpr auto patience = 30s;

class Client {
 public:
  explicit Client(int port) : socket_(::socket(AF_INET, SOCK_STREAM, 0)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(port);
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    const timeval timeout{patience.count(), 0};
    ::setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    ::setsockopt(socket_, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    REQUIRE(::connect(socket_, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0);
  }
  ~Client() { ::close(socket_); }
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  bool send(std::string_view text) const {
    return ::send(socket_, text.data(), text.size(), MSG_NOSIGNAL) > 0;
  }
  void get(const std::string& target, const std::string& headers = "") const {
    send("GET " + target + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n");
  }

  void finish_sending() const { ::shutdown(socket_, SHUT_WR); }
  void reset_when_closed() const {
    const linger at_once{1, 0};
    ::setsockopt(socket_, SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
  }

  // Until the text ends in `end`, or else until the server closes.
  std::string receive(std::string_view end = "") const {
    std::string text;
    for (char byte = 0; end.empty() || !text.ends_with(end); text += byte) {
      const ssize_t received = ::recv(socket_, &byte, 1, 0);
      REQUIRE_FALSE((received < 0 && errno == EAGAIN));
      if (received <= 0) break;
    }
    return text;
  }

 private:
  int socket_;
};

class TestServer {
 public:
  explicit TestServer(const ConnectionLimits& limits = {.idle = 2 * patience})
      : server_({[this](const Request& request) { return respond(request); }, refuse}, "127.0.0.1",
                0, limits),
        thread_([this] { server_.run(); }) {}
  ~TestServer() { server_.stop(); }

  int port() const { return server_.port(); }

  std::string exchange(const std::string& request) const {
    const Client client(port());
    client.send(request);
    return client.receive();
  }
  std::string get(const std::string& target, const std::string& headers = "") const {
    const std::string host = headers.starts_with("Host") ? "" : "Host: localhost\r\n";
    return exchange("GET " + target + " HTTP/1.1\r\nConnection: close\r\n" + host + headers +
                    "\r\n");
  }

  void await_work() { begun_.get_future().wait_for(patience); }
  bool saw_work_end() {
    return ended_.get_future().wait_for(patience) == std::future_status::ready;
  }

 private:
  static Response refuse(const Request& /*request*/, const HttpError& error) {
    return {error.status, "text/plain", error.what()};
  }

  void stream_endlessly(const Send& send) {
    try {
      while (true) send(std::string(1 << 16, 'x'));
    } catch (const Interrupted&) {
      ended_.set_value();
      throw;
    }
  }

  Response respond(const Request& request) {
    Response response{200, "text/plain", "body of " + std::to_string(request.body.size()) + "."};
    const auto wait = [this, is_abandoned = request.is_abandoned] {
      begun_.set_value();
      while (!is_abandoned()) std::this_thread::sleep_for(1ms);
      ended_.set_value();
    };
    if (request.target == "/wait") {
      wait();
    } else if (request.target == "/silent") {
      response.stream = [wait](const Send& /*send*/) { wait(); };
    } else if (request.target == "/slow" || request.target == "/slow-and-broken") {
      response.stream = [request](const Send& send) {
        std::this_thread::sleep_for(100ms);
        if (request.is_abandoned() || request.target != "/slow") throw Interrupted("given up");
        send("one");
      };
    } else if (request.target == "/endless") {
      response.stream = [this](const Send& send) { stream_endlessly(send); };
    } else if (request.target == "/whole" || request.target == "/broken") {
      response.stream = [fails = request.target == "/broken"](const Send& send) {
        send("one");
        send("");
        if (fails) throw std::runtime_error("this failure is part of a test");
        send("two");
      };
    }
    return response;
  }

  std::promise<void> begun_;
  std::promise<void> ended_;
  Server server_;
  std::jthread thread_;
};

bool contains(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

std::string post(const std::string& headers, const std::string& body) {
  return "POST / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
         "Content-Type: application/x-www-form-urlencoded\r\n" +
         headers + "\r\n\r\n" + body;
}

}  // namespace

TEST_CASE("a port in use is an error") {
  const TestServer first;
  const std::string message = "cannot listen on '127.0.0.1' port " + std::to_string(first.port()) +
                              ": Address already in use; choose another with --port, or any free "
                              "one with --port 0";
  CHECK_THROWS_WITH(Server({}, "127.0.0.1", first.port()), message.c_str());
}

TEST_CASE("a stop before the run still stops it") {
  Server server({}, "127.0.0.1", 0);
  server.stop();
  CHECK_NOTHROW(server.run());
}

TEST_CASE("a stream that fails lacks the closing chunk, and the server lives on") {
  const TestServer server;
  CHECK(server.get("/broken").ends_with("\r\n\r\n3\r\none\r\n"));
  CHECK(server.get("/whole").ends_with("\r\n\r\n3\r\none\r\n3\r\ntwo\r\n0\r\n\r\n"));
}

TEST_CASE("HTTP/1.0 gets no chunks, and a reset if the stream fails") {
  const TestServer server;
  for (const std::string target : {"/whole", "/broken"}) {
    const Client client(server.port());
    client.send("GET " + target + " HTTP/1.0\r\n\r\n");
    errno = 0;
    const std::string answer = client.receive();
    CHECK((errno == ECONNRESET) == (target == "/broken"));
    CHECK(answer.ends_with("\r\n\r\nonetwo") == (target == "/whole"));
    CHECK_FALSE(contains(answer, "chunked"));
  }
}

TEST_CASE("no range is offered or served, and HEAD runs no stream") {
  const TestServer server;
  const std::string answer = server.get("/", "Range: bytes=0-1\r\n");
  CHECK(answer.starts_with("HTTP/1.1 200"));
  CHECK(answer.ends_with("body of 0."));
  const std::string head =
      server.exchange("HEAD /endless HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
  CHECK(contains(head, "Accept-Ranges: none"));
  CHECK(head.find("\r\n\r\n") == head.size() - 4);
}

TEST_CASE("gzip is for clients that name it with some weight") {
  for (const char* header : {"gzip", "br, GZip", "gzip;q=0.5, br", "br;q=0, gzip ; q=1"}) {
    CHECK(accepts_gzip(header));
  }
  for (const char* header : {"", "br", "gzip;q=0", "gzip; q=0.000, br", "notgzip", "gzip;q="}) {
    CHECK_FALSE(accepts_gzip(header));
  }
}

TEST_CASE("a client that leaves ends its work") {
  TestServer server;
  SUBCASE("a query") {
    const Client client(server.port());
    client.get("/wait");
    client.reset_when_closed();
    server.await_work();
  }
  SUBCASE("a download that has nothing to send") {
    const Client client(server.port());
    client.get("/silent");
    client.receive("\r\n\r\n");
  }
  SUBCASE("a download") { Client(server.port()).get("/endless"); }
  CHECK(server.saw_work_end());
}

TEST_CASE("a client that has only finished sending gets its download whole, or an error") {
  const TestServer server;
  for (const std::string target : {"/slow", "/slow-and-broken"}) {
    const Client client(server.port());
    client.get(target);
    client.finish_sending();
    errno = 0;
    const std::string answer = client.receive();
    CHECK((errno == ECONNRESET) == (target != "/slow"));
    CHECK(answer.ends_with("3\r\none\r\n0\r\n\r\n") == (target == "/slow"));
  }
}

TEST_CASE("a client that stops reading loses its download") {
  TestServer server({.stall = 100ms});
  const Client client(server.port());
  client.get("/endless");
  CHECK(server.saw_work_end());
}

TEST_CASE("requests are bounded in size") {
  const TestServer server({.body_bytes = 20'000});
  const std::string longest(20'000, 'x');
  CHECK(server.exchange(post("Content-Length: 20000", longest)).ends_with("body of 20000."));
  const std::string refusal = "the form is longer than 20,000 bytes";
  CHECK(server.exchange(post("Content-Length: 20001", longest + "x")).ends_with(refusal));
  // The refusal outlives a body that nobody reads.
  CHECK(server.exchange(post("Content-Length: 900000", std::string(900'000, 'x')))
            .ends_with(refusal));
  CHECK(server.exchange(post("Content-Length: 99999999999", "")).starts_with("HTTP/1.1 413"));
  CHECK(server.exchange(post("Transfer-Encoding: chunked", "4e21\r\nx" + longest + "\r\n0\r\n\r\n"))
            .ends_with(refusal));
  CHECK(server.exchange(post("Accept: */*", "x")).starts_with("HTTP/1.1 411"));

  CHECK(server.get("/" + std::string(8000, 'x')).starts_with("HTTP/1.1 200"));
  CHECK(server.get("/" + longest).ends_with("the address is longer than 8,192 bytes"));
  std::string headers;
  while (headers.size() < 40'000) headers += "Accept: text/plain\r\n";
  CHECK(server.get("/", headers).starts_with("HTTP/1.1 400"));
}

TEST_CASE("requests are bounded in time, even if bytes keep coming") {
  const TestServer server({.idle = 100ms, .read = 100ms});
  CHECK(Client(server.port()).receive().empty());
  const Client client(server.port());
  client.send("GET / HTTP/1.1\r\n");
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (client.send("A")) {
    REQUIRE(std::chrono::steady_clock::now() < deadline);
    std::this_thread::sleep_for(20ms);
  }
}

TEST_CASE("idle connections do not keep the threads from other clients") {
  const TestServer server;
  std::list<Client> idlers;
  for (int i = 0; i < 100; ++i) {
    const Client& client = idlers.emplace_back(server.port());
    if (i >= 16) continue;
    client.get("/");
    REQUIRE_FALSE(contains(client.receive("body of 0."), "Connection: close"));
  }
  CHECK(server.get("/").ends_with("body of 0."));
}

TEST_CASE("a connection carries many requests, also pipelined, without Nagle's delay") {
  const TestServer server;
  const Client client(server.port());
  for (int i = 0; i < 20; ++i) client.get("/");
  for (int i = 0; i < 20; ++i) REQUIRE(client.receive("body of 0.").starts_with("HTTP/1.1 200"));

  int server_ends = 0;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
    const int socket = std::stoi(entry.path().filename());
    sockaddr_in address{};
    socklen_t length = sizeof address;
    if (::getsockname(socket, reinterpret_cast<sockaddr*>(&address), &length) != 0 ||
        address.sin_family != AF_INET || ntohs(address.sin_port) != server.port()) {
      continue;
    }
    int sends_at_once = 0;
    length = sizeof sends_at_once;
    ::getsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &sends_at_once, &length);
    CHECK(sends_at_once != 0);
    ++server_ends;
  }
  CHECK(server_ends == 3);  // the listener, and the connection's two descriptors
}

TEST_CASE("on loopback, a foreign Host is refused") {
  const TestServer server;
  CHECK(server.get("/", "Host: example.org\r\n").starts_with("HTTP/1.1 403"));
  CHECK(server.get("/", "Host: localhost:9000\r\n").starts_with("HTTP/1.1 200"));
}

}  // namespace shadecat::web
