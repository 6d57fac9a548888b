"""A library's server on loopback. Its image service refuses whatever the IIIF Image API lets it refuse."""

import io
import json
import re
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

from tests.support.files import scan


def picture(size=(400, 300), kind="JPEG"):
    scan(size).save(buffer := io.BytesIO(), kind)
    return buffer.getvalue()


class Library:
    def __init__(self):
        self.url, self.asked = "", []
        self.files = {}
        """By path: bytes, JSON, (status, headers, bytes), or an iterator of those."""
        self._services = {}

    def put(self, path, content):
        self.files[path] = content
        return self.url + path

    def service(self, name, version, level=1, sizes=(), **limits):
        """Of a picture of 400 × 300. Returns what a manifest says of it."""
        url, context = f"{self.url}/iiif/{name}", f"http://iiif.io/api/image/{version}/context.json"
        profile = f"http://iiif.io/api/image/2/level{level}.json"
        stated = {"id": url, "type": "ImageService3", "profile": f"level{level}"}
        stated = stated if version == 3 else {"@context": context, "@id": url, "profile": profile}
        info = {**stated, "@context": context, "width": 400, "height": 300}
        info |= limits if version == 3 else {"profile": [profile, limits]}
        self.put(f"/iiif/{name}/info.json", info | {"sizes": [{"width": w, "height": h} for w, h in sizes]})
        self._services[name] = version, level, sizes, limits
        return stated

    def answer(self, path):
        self.asked.append(path)
        found = self.files.get(path)
        found = next(found) if hasattr(found, "__next__") else found
        if found is None and (image := re.fullmatch(r"/iiif/(.+)/full/([^/]+)/0/default.jpg", path)):
            return self._image(image[2], *self._services[image[1]])
        if isinstance(found, dict):
            found = json.dumps(found)
        if isinstance(found, str | bytes):
            return 200, {}, found.encode() if isinstance(found, str) else found
        return found or (404, {}, b"")

    def _image(self, asked, version, level, sizes, limits):
        def allowed(width, height):
            widest = limits.get("maxWidth", 400)
            fits = width <= min(widest, 400) and height <= limits.get("maxHeight", widest)
            return fits and width * height <= limits.get("maxArea", 400 * 300)

        every = [(width, round(width * 0.75)) for width in range(400, 0, -1)]
        forms = {"max": next(size for size in every if allowed(*size))} if version == 3 else {"full": every[0]}
        forms |= {f"{w},{h if version == 3 else ''}": (w, h) for w, h in (every if level else sizes)}
        return (200, {}, picture(forms[asked])) if asked in forms and allowed(*forms[asked]) else (400, {}, b"")


@contextmanager
def serving():
    library = Library()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = library.answer(self.path)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                if value is not None:
                    self.send_header(name, value)
            with suppress(ConnectionError):  # a refusal hangs up
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        library.url = f"http://127.0.0.1:{server.server_port}"
        (thread := threading.Thread(target=server.serve_forever, args=[0.01])).start()
        try:
            yield library
        finally:
            server.shutdown()
            thread.join()


def canvas(version, label, image="", service=None, **more):
    body = {"service": [service] if version == 3 else service} if service else {}
    if version == 2:
        painting = {"motivation": "sc:painting", "resource": {"@id": image, "@type": "dctypes:Image", **body}}
        return {"@id": f"urn:canvas:{label}", "@type": "sc:Canvas", "label": label, "images": [painting], **more}
    painting = {"type": "Annotation", "motivation": "painting", "body": {"id": image, "type": "Image", **body}}
    page = {"type": "AnnotationPage", "items": [painting]}
    return {"id": f"urn:canvas:{label}", "type": "Canvas", "label": {"none": [label]}, "items": [page], **more}


def manifest(version, *canvases):
    context, rights = f"http://iiif.io/api/presentation/{version}/context.json", "urn:licence:free"
    if version == 2:
        label = [{"@value": "Letters", "@language": "en"}, {"@value": "Briefe", "@language": "de"}]
        about = {"label": label, "license": rights, "attribution": "<p>Town &amp; <b>County</b></p>"}
        return {"@context": context, "@type": "sc:Manifest", **about, "sequences": [{"canvases": list(canvases)}]}
    credit = {"label": {"en": ["Held by"]}, "value": {"en": ["Town & County"]}}
    about = {"label": {"en": ["Letters"], "de": ["Briefe"]}, "rights": rights, "requiredStatement": credit}
    return {"@context": context, "type": "Manifest", **about, "items": list(canvases)}


def files_in(folder):
    """Hidden ones too, so that a leftover draft shows."""
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir())
