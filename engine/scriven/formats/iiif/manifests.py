"""The canvases of a manifest."""

import re
from collections.abc import Iterator

from scriven.errors import Refused
from scriven.formats.iiif.transcriptions import links_among
from scriven.formats.iiif.values import Node, kind_of, listed, nodes, string, wording
from scriven.formats.offers import Offer, Provenance, Service, fact

_MOST_NAMED = 3  # manifests of a collection
_DEEPEST_WRAPPING = 4  # a choice of parts of an image needs two


def read_manifest(manifest: Node, url: str) -> list[Offer]:
    """An offer for each canvas, in order. `url` is where the manifest came from, if that is known."""
    if kind_of(manifest) == "Collection":
        members = [node for name in ("items", "manifests", "members") for node in nodes(manifest.get(name))]
        some = ", ".join(string(member, "id") for member in members[:_MOST_NAMED])
        raise Refused(f"it is a IIIF collection: import its manifests one by one{some and ', such as '}{fact(some)}")
    canvases = [canvas for order in nodes(manifest.get("sequences"))[:1] for canvas in nodes(order.get("canvases"))]
    canvases = canvases or [node for node in nodes(manifest.get("items")) if kind_of(node) in ("Canvas", "")]
    if not canvases:
        raise Refused("it has no canvases" if kind_of(manifest) == "Manifest" else "it is JSON, but no IIIF manifest")
    title, url = wording(manifest.get("label")), fact(url or string(manifest, "id"))
    whole = Provenance("", title, url, _rights(manifest), _credit(manifest))
    return [_offer(canvas, whole) for canvas in canvases]


def _offer(canvas: Node, whole: Provenance) -> Offer:
    paintings = [*nodes(canvas.get("images")), *(it for page in nodes(canvas.get("items")) for it in _items(page))]
    bodies = [body for each in paintings for body in nodes(each.get("body", each.get("resource")))]
    images = [(body, image) for body in bodies if _is_image(image := _unwrapped(body))]
    body, image = images[0] if images else ({}, {})
    rights = _rights(image) or _rights(canvas) or whole.rights
    credit = "; ".join(dict.fromkeys(filter(None, (whole.credit, _credit(canvas), _credit(image)))))
    caveat = "its canvas has several images, and the first is taken" * (len(images) > 1)
    if "selector" in body or "#xywh" in string(image, "id"):
        caveat = "its canvas shows a part of the image or turns it, and the whole image is taken as it is"
    markup, text = links_among([*nodes(canvas.get("seeAlso")), *nodes(canvas.get("rendering"))])
    name, link = string(canvas, "id"), string(image, "id")
    return Offer(
        id=fact(f"{name} {link.partition('?')[0]}" if name else link),  # a link's query may hold a passing token
        provenance=Provenance(wording(canvas.get("label")), whole.title, whole.url, rights, fact(credit)),
        images=(link,) if link else (),
        service=next(_services(image), None) or next(_services(body), None),
        markup=markup,
        text=text,
        annotations=(*nodes(canvas.get("annotations")), *nodes(canvas.get("otherContent"))),
        caveat=caveat,
    )


def _items(page: Node) -> list[Node]:
    return [each for each in nodes(page.get("items")) if string(each, "motivation") in ("painting", "")]


def _unwrapped(body: Node) -> Node:
    """The default of a choice, and the whole of a part."""
    for _ in range(_DEEPEST_WRAPPING):
        names = {"Choice": ("default", "items", "item"), "SpecificResource": ("source", "full")}.get(kind_of(body), ())
        body = next((inner for name in names for inner in nodes(body.get(name))), body)
    return body


def _is_image(body: Node) -> bool:
    return kind_of(body) in ("Image", "") and bool(string(body, "id") or body.get("service"))


def _services(image: Node) -> Iterator[Service]:
    """Not those for logging in and the like, nor those of Image API 1, whose images are taken by their links."""
    for service in nodes(image.get("service")):
        profiles = (each for each in listed(service.get("profile")) if isinstance(each, str))
        signs = " ".join([string(service, "type"), string(service, "context"), *profiles])
        version = re.search(r"(?:ImageService|api/image/)([23])", signs)
        if (url := string(service, "id")) and (version or re.fullmatch(r"\s*(?:level\d)?", signs)):
            yield Service(url.removesuffix("/info.json").rstrip("/"), int(version[1]) if version else 2)


def _rights(node: Node) -> str:
    return fact(" ".join(string(each, "id") for each in nodes(node.get("rights", node.get("license")))))


def _credit(node: Node) -> str:
    statements = [wording(each.get("value")) for each in nodes(node.get("requiredStatement"))]
    stated = "; ".join(filter(None, [*statements, wording(node.get("attribution"))]))
    return stated or "; ".join(wording(provider.get("label")) for provider in nodes(node.get("provider")))
