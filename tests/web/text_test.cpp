#include <doctest/doctest.h>

#include "support/errors.hpp"
#include "support/utf8.hpp"
#include "web/http/http.hpp"
#include "web/http/server.hpp"
#include "web/pages/filter_parameters.hpp"
#include "web/pages/layout.hpp"

namespace shadecat::web {

TEST_CASE("html escapes text and leaves markup alone") {
  const Html inner = html("<b>{}</b>", "a<b & \"c\" 'd' {}");
  CHECK(html("<p>{} {}</p>", inner, 7).markup() ==
        "<p><b>a&lt;b &amp; &quot;c&quot; &#39;d&#39; {}</b> 7</p>");
}

TEST_CASE("bytes that are not UTF-8 are replaced one by one") {
  CHECK(valid_utf8("é→𝐴") == "é→𝐴");
  CHECK(valid_utf8("a\xFF!") == "a\uFFFD!");
  CHECK(valid_utf8("\xC0\xBC") == "\uFFFD\uFFFD");
  CHECK(valid_utf8("\xED\xA0\x80") == "\uFFFD\uFFFD\uFFFD");
  CHECK(valid_utf8("\xF4\x90\x80\x80") == "\uFFFD\uFFFD\uFFFD\uFFFD");
  CHECK(character_count("é→\xE2\x86!") == 5);
  CHECK(whole_characters("é→𝐴", 8) == "é→");
  CHECK(escape("\xE2\x86<") == "\uFFFD\uFFFD&lt;");
}

TEST_CASE("every byte survives a trip through a URL") {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte);
  const std::string url = Parameters().with("q", bytes).url("/p");
  CHECK(url.find_first_of(" \r\n\"<>&#") == std::string::npos);
  CHECK(Parameters(url.substr(3)).value("q") == bytes);
  CHECK(Parameters("q=1+%2B%zz%4").value("q") == "1 +%zz%4");
}

TEST_CASE("a parameter that would be ignored is refused") {
  CHECK_THROWS_WITH_AS(Parameters("a=1&c=2").allow_only({"a", "b"}),
                       "unknown parameter 'c'; this address takes a, b", InputError);
  CHECK_THROWS_WITH_AS(Parameters("a=1&a=2").allow_only({"a"}), "the parameter 'a' is given twice",
                       InputError);
  CHECK_THROWS_WITH_AS(Parameters("n=5&essential"),
                       "the parameter 'essential' has no value; write name=value", InputError);
}

TEST_CASE("a filter has one spelling as parameters") {
  const Filter filter =
      read_filter(Parameters("max-degree=2+-+3&ps4=false&n=5,+3-4+&shadow=&essential=1"), {});
  CHECK(filter_options(filter) == "--n 3-5 --essential --no-ps4 --max-degree 2-3");
  CHECK(filter_parameters(filter).url("/") == "/?n=3-5&essential=1&ps4=0&max-degree=2-3");
  CHECK_THROWS_AS(read_filter(Parameters("arrows=1+2"), {}), InputError);
}

TEST_CASE("patterns, rules and blocks survive a trip through an address") {
  const Filter filter = read_filter(
      Parameters(
          "rule=B:+a->b&contains=a=>b&blocks=V,+II&rules=A:+a->b->c+%23+why&contains=n3-bdb"),
      {});
  const std::string url = filter_parameters(filter).url("");
  CHECK(url ==
        "?blocks=II,V&contains=a%3D%3Eb&contains=n3-bdb&rules=A%3A+a-%3Eb-%3Ec%0AB%3A+a-%3Eb");
  CHECK(filter_options(read_filter(Parameters(url.substr(1)), {})) == filter_options(filter));
}

TEST_CASE("links are relative to the page") {
  CHECK(Links("/").to("/shades") == "./shades");
  CHECK(Links("/identify?q=1/2").to("/") == "./");
  CHECK(Links("/shade/S3.3").to("/shades?n=3") == "../shades?n=3");
  CHECK(Links("/no/such/page").home() == "../../");
}

TEST_CASE("linear forms are typeset") {
  CHECK(math_entry("-12").markup() == "<mo form=\"prefix\">−</mo><mn>12</mn>");
  CHECK(math_entry("4*c1 - c10 + c3").markup() ==
        "<mn>4</mn><msub><mi>c</mi><mn>1</mn></msub><mo>−</mo><msub><mi>c</mi><mn>10</mn></msub>"
        "<mo>+</mo><msub><mi>c</mi><mn>3</mn></msub>");
}

TEST_CASE("only loopback names count as this machine") {
  for (const char* header : {"localhost:80", "LOCALHOST", "127.0.0.1:1", "127.1.2.3", "[::1]:80"}) {
    CHECK(is_loopback_host(host_in_header(header)));
  }
  for (const char* header : {"example.org", "127.0.0.1.example.org", "localhost.example.org:80",
                             "0.0.0.0", "[::2]", "["}) {
    CHECK_FALSE(is_loopback_host(host_in_header(header)));
  }
  CHECK(http_url({"::1", 80}) == "http://[::1]:80/");
}

}  // namespace shadecat::web
