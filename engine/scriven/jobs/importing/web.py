"""The one place that uses the network: HTTP and HTTPS only, one request at a time, and waiting when asked to."""

import http.client
import ssl
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from importlib.metadata import version
from typing import BinaryIO
from urllib.parse import quote, urljoin, urlsplit
from urllib.request import HTTPHandler, HTTPSHandler, OpenerDirector, ProxyHandler, UnknownHandler

from scriven.errors import FileError
from scriven.formats.limits import refuse_past

TIMEOUT = 60.0  # seconds of silence: a server may have a large image to scale first
PAUSES = (1.0, 3.0, 9.0)  # seconds before each further try
LONGEST_WAIT = 300.0  # seconds that Retry-After may ask for before the run ends instead
_SLOWEST = 2000  # bytes a second, below which an answer would never end
_MOST_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_PASSING = (408, 425, 429, 500, 502, 503, 504)
_CHUNK = 1 << 18
_UNQUOTED = "%/:=&?~+!$,;'@()*[]"


class Unreachable(FileError):
    """The server may answer another time."""


class Deferred(Unreachable):
    """The server wants to be left alone for longer than is worth waiting."""


class NotOffered(FileError):
    """The server has no such thing, or none for us."""


class _Busy(Exception):
    def __init__(self, cause: str, wait: float = 0) -> None:
        self.cause, self.wait = cause, wait


def is_url(link: str) -> bool:
    return link.lower().startswith(("http://", "https://"))


class Web:
    def __init__(self, tell: Callable[[str], None]) -> None:
        """`tell` hears of long waits. The opener has no handler for any other scheme, nor for redirects."""
        self._tell, self._opener = tell, OpenerDirector()
        for handler in (ProxyHandler, HTTPHandler, HTTPSHandler, UnknownHandler):
            self._opener.add_handler(handler())
        self._opener.addheaders = [("User-Agent", f"Scriven/{version('scriven')}"), ("Accept", "*/*")]
        self._not_before = 0.0

    def fetch(self, url: str, file: BinaryIO, limit: int) -> str:
        """Write the whole answer to the file. Returns the address that it came from in the end."""
        pauses = iter(PAUSES)
        while True:
            time.sleep(max(self._not_before - time.monotonic(), 0))
            file.seek(0)
            file.truncate()
            try:
                return self._follow(url, file, limit)
            except _Busy as busy:
                if busy.wait > LONGEST_WAIT:
                    raise Deferred(url, f"the server asks to be left alone for {busy.wait:.0f} s") from busy
                pause = next(pauses, None)
                self._not_before = time.monotonic() + max(busy.wait, pause or 0)
                if pause is None:
                    raise Unreachable(url, busy.cause) from busy
                if busy.wait > max(PAUSES):
                    self._tell(f"{url}: waiting {busy.wait:.0f} s, as the server asks")

    def _follow(self, url: str, file: BinaryIO, limit: int) -> str:
        at = url
        for _ in range(_MOST_REDIRECTS):
            with self._open(at, url) as answer:
                said = f"the server answers {answer.status} {answer.reason}".strip()
                if answer.status in _REDIRECTS and (location := answer.headers.get("Location")):
                    at = joined(at, quote(location, _UNQUOTED + "#", "latin-1"))
                elif answer.status in _PASSING:
                    raise _Busy(said, _seconds(answer.headers.get("Retry-After", "")))
                elif answer.status not in (200, 203):
                    raise NotOffered(url, said + ", and Scriven cannot log in" * (answer.status == 401))
                else:
                    _copy(answer, file, limit, url)
                    return at
        raise FileError(url, f"it redirects more than {_MOST_REDIRECTS} times")

    def _open(self, at: str, url: str) -> http.client.HTTPResponse:
        if not is_url(at):
            raise FileError(url, f"it redirects to {at}, and " * (at != url) + "only http and https are followed")
        try:
            parts = urlsplit(at)
            if parts.username is not None:
                raise FileError(parts.hostname or "", "Scriven cannot log in, so an address must not name a user")
            plain = parts._replace(path=quote(parts.path, _UNQUOTED), query=quote(parts.query, _UNQUOTED), fragment="")
            answer: http.client.HTTPResponse = self._opener.open(plain.geturl(), timeout=TIMEOUT)
        except (ValueError, OverflowError, http.client.InvalidURL) as error:
            raise FileError(url, f"it is no sound address: {error}") from error
        except (OSError, http.client.HTTPException) as error:
            cause = getattr(error, "reason", error)
            if isinstance(cause, ssl.SSLCertVerificationError):
                raise Unreachable(url, f"the server's certificate is not trusted: {cause.verify_message}") from error
            raise _Busy(f"cannot reach the server: {getattr(cause, 'strerror', None) or cause}") from error
        return answer


def joined(base: str, link: str) -> str:
    """A link that cannot be read is left for fetching to refuse."""
    with suppress(ValueError):
        return urljoin(base, link)
    return link


def _copy(answer: http.client.HTTPResponse, file: BinaryIO, limit: int, url: str) -> None:
    """Static hosts send gzip unasked. The limit holds both before and after unpacking."""
    refuse_past(limit, answer.length or 0, url)
    packed = answer.headers.get("Content-Encoding", "").lower() in ("gzip", "x-gzip")
    unpacker, start, received = zlib.decompressobj(zlib.MAX_WBITS + 16), time.monotonic(), 0
    while chunk := _read(answer):
        received += len(chunk)
        while chunk and max(received, file.tell()) <= limit:
            try:
                file.write(unpacker.decompress(chunk, _CHUNK) if packed else chunk)
            except zlib.error as error:
                raise FileError(url, "the answer is damaged") from error
            chunk = b"" if unpacker.eof else unpacker.unconsumed_tail
        if max(received, file.tell()) > limit:
            raise FileError(url, f"it holds more than the limit of {limit // 10**6} MB")
        if time.monotonic() - start > TIMEOUT + received / _SLOWEST:
            raise _Busy("the answer comes too slowly")
    if answer.length or (packed and not unpacker.eof):
        raise _Busy("the answer is cut short")


def _read(answer: http.client.HTTPResponse) -> bytes:
    try:
        return answer.read1(_CHUNK)
    except (OSError, http.client.HTTPException, ValueError) as error:
        raise _Busy(f"the answer is cut short: {error}") from error


def _seconds(retry_after: str) -> float:
    """It is a number of seconds, or a date."""
    with suppress(ValueError, OverflowError):
        date = parsedate_tz(retry_after)
        return max(0.0, mktime_tz(date) - time.time() if date else float(retry_after))
    return 0
