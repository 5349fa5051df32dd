"""Download an import. Only `--fetch-imports` leads here."""

from __future__ import annotations

import time
from http.client import HTTPException
from urllib import request
from urllib.parse import quote

from owlkit.progress import activity

MAX_SECONDS = 120.0
MAX_SILENT_SECONDS = 20.0
MAX_BYTES = 512 * 2**20

_ACCEPT = (
    "application/rdf+xml, text/turtle, application/owl+xml;q=0.9, text/owl-functional;q=0.9, "
    "application/n-triples;q=0.8, text/owl-manchester;q=0.8, */*;q=0.1"
)


class FetchError(Exception):
    """The argument says why the download failed."""


def _opener() -> request.OpenerDirector:
    """Knows HTTP and HTTPS alone, so that a redirection cannot lead to a file or to FTP."""
    opener = request.OpenerDirector()
    proxies = {key: url for key, url in request.getproxies().items() if key in ("http", "https")}
    for handler in (
        request.ProxyHandler(proxies),
        request.HTTPHandler(),
        request.HTTPSHandler(),
        request.HTTPRedirectHandler(),
        request.HTTPDefaultErrorHandler(),
        request.HTTPErrorProcessor(),
        request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    return opener


def fetch(url: str) -> tuple[bytes, str]:
    """The document, and its address after redirections."""
    deadline, data = time.monotonic() + MAX_SECONDS, bytearray()
    try:
        escaped = quote(url, safe="%/:?#[]@!$&'()*+,;=")
        asked = request.Request(escaped, headers={"Accept": _ACCEPT, "User-Agent": "owlkit"})
        with _opener().open(asked, timeout=MAX_SILENT_SECONDS) as response:
            while chunk := response.read1(2**16):
                data += chunk
                activity.report(f"downloading {url}", len(data))
                if len(data) > MAX_BYTES:
                    raise FetchError(f"it is larger than the limit of {MAX_BYTES:,} bytes")
                if time.monotonic() > deadline:
                    raise FetchError(f"it takes longer than the limit of {MAX_SECONDS:g} seconds")
            if response.length:
                raise FetchError("the connection closed before the end")
            return bytes(data), response.url
    except (OSError, HTTPException, ValueError) as error:
        raise FetchError(str(error)) from None
