"""Starts `shadecat serve` on loopback and reads its pages."""

import contextlib
import html.parser
import http.client
import json
import subprocess
import urllib.parse

from support.programs import SHADECAT

VOID_TAGS = {"br", "input", "link", "meta"}


class Page(html.parser.HTMLParser):
    """An answer. HTML is parsed, and must close every tag that it opens."""

    def __init__(self, response):
        super().__init__()
        self.status, self.headers, self.body = response.status, response.headers, response.read()
        self.elements = []  # each a dict of the attributes, with "tag" and "text"
        self._open = []
        if self.headers.get_content_type() == "text/html":
            self.feed(self.body.decode())
            assert not self._open, f"<{self._open[-1]['tag']}> is not closed"

    def handle_starttag(self, tag, attrs):
        self.elements.append({**dict(attrs), "tag": tag, "text": ""})
        if tag not in VOID_TAGS:
            self._open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self._open.pop()["tag"] == tag, f"</{tag}> closes another element"

    def handle_data(self, data):
        for element in self._open:
            element["text"] += data

    def all(self, tag, **attributes):
        """The elements with that tag and those attributes; write `class_` for class."""
        return [element for element in self.elements if element["tag"] == tag and all(
            element.get(name.rstrip("_")) == value for name, value in attributes.items())]

    def text(self, tag="main", **attributes):
        return " ".join(self.all(tag, **attributes)[0]["text"].split())

    def link(self, relation):
        return next((a["href"] for a in self.all("a", rel=relation)), None)

    def links(self, prefix=""):
        return [a["href"] for a in self.all("a") if a["href"].startswith(prefix)]

    def keys(self):
        return [link.removeprefix("/shade/") for link in self.links("/shade/")]

    def json(self):
        return json.loads(self.body)


class Server:
    """`add_cleanup` is the addCleanup or addClassCleanup of the test that owns it."""

    def __init__(self, db, add_cleanup):
        self.process = subprocess.Popen(
            [SHADECAT, "--db", db, "--log-level", "warning", "serve", "--port", "0"],
            stdout=subprocess.PIPE, text=True)
        add_cleanup(self.process.__exit__, None, None, None)
        add_cleanup(self.process.kill)
        self.url = self.process.stdout.readline().strip()
        self.port = urllib.parse.urlsplit(self.url).port
        assert self.port, "the server printed no address"

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def request(self, method, target, status, body=None, headers=None):
        with contextlib.closing(self.connect()) as connection:
            connection.request(method, target, body, headers or {})
            page = Page(connection.getresponse())
        if page.status == 303 and status != 303:
            return self.get(page.headers["Location"], status)
        assert page.status == status, f"{target}: {page.status}, not {status}: {page.body[-1500:]}"
        return page

    def get(self, target, status=200, headers=None):
        """Follows redirections, unless one is what is expected."""
        return self.request("GET", target, status, headers=headers)

    def post(self, target, status=200, **fields):
        return self.request("POST", target, status, urllib.parse.urlencode(fields),
                            {"Content-Type": "application/x-www-form-urlencoded"})

    def records(self, target):
        """Of all pages of the API from there on."""
        records = []
        while target:
            page = self.get(target).json()
            records += page["shades"]
            target = page["next"]
        return records
