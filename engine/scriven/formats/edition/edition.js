// Searching an edition, and showing a word on its scan. Users' text only ever enters the page as text nodes.
"use strict";

const HITS_AT_ONCE = 50;
const CONTEXT = 7; // words on each side of a hit
const PAUSE = 150; // milliseconds after a key, in case another follows
const root = document.body.dataset.root;
const box = document.getElementById("query");
const sheet = document.querySelector(".sheet");

// Finding

/** Without case, accents, vowel signs and editors' brackets. Other signs become spaces. */
function folded(text) {
  return text.normalize("NFKD").replace(/[\p{Mn}\p{Cf}\u0640[\]⟦⟧⟨⟩]/gu, "").toLowerCase()
    .replaceAll("ς", "σ").replaceAll("ß", "ss").replace(/[^\p{L}\p{N}\p{Mc}\p{Co}\t\n\v]/gu, " ");
}

/** A tab is where a word is broken over two lines, which may be between any two letters. */
function patternOf(query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return words.length ? new RegExp(words.map((word) => [...word].join("(?: *\\t *)?")).join("\\s+"), "gu") : null;
}

/** Each hit by the numbers of its line and of its first and last word. */
function hitsOn(page, pattern) {
  const text = (page.folded ??= folded(page.text.replaceAll(" ", "\v")));
  const hits = [];
  let at = 0, word = 0, line = 0;
  const wordAt = (offset) => {
    for (; at < offset; at++) {
      if (text[at] === "\v") word++;
      else if (text[at] === "\n" || text[at] === "\t") word++, line++;
    }
    return word;
  };
  for (const found of text.matchAll(pattern)) {
    const first = wordAt(found.index), hit = { page, first, line, last: wordAt(found.index + found[0].length) };
    if (hits.at(-1)?.first !== first) hits.push(hit);
  }
  return hits;
}

let loading;

/** The texts are read at the first search, so that turning a page costs the same in an edition of any size. */
async function search(query) {
  const pattern = patternOf(query);
  if (!pattern) return [];
  await (loading ??= new Promise((resolve, reject) => {
    document.head.append(make("script", { src: `${root}search.js`, onload: resolve, onerror: reject }));
  }));
  return window.editionPages.flatMap((page) => hitsOn(page, pattern));
}

// Showing

function make(name, properties, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const fragment = (fields) => (fields.q ? `#${new URLSearchParams(fields)}` : "");
const addressOf = (hit, query) => root + hit.page.address + fragment({ q: query, word: hit.first });
const wordsNumbered = (number) => [...document.querySelectorAll(`[data-word="${number}"]`)];

function result(hit, query) {
  const words = hit.page.text.split(/[ \t\n]/), end = hit.last + 1;
  const text = make("span", { dir: "auto" },
    words.slice(Math.max(hit.first - CONTEXT, 0), hit.first).join(" "), " ",
    make("mark", {}, words.slice(hit.first, end).join(" ")), " ", words.slice(end, end + CONTEXT).join(" "));
  const tag = hit.page.drafts.includes(hit.line) ? make("small", { className: "tag" }, "draft") : "";
  return make("li", {}, make("a", { href: addressOf(hit, query) }, make("bdi", {}, hit.page.name), text, tag));
}

function listHits(query, hits) {
  const results = document.getElementById("results"), list = make("ol", {}), more = make("button", {}, "Show more");
  const pages = new Set(hits.map((hit) => hit.page)).size;
  more.onclick = () => {
    const start = list.children.length;
    list.append(...hits.slice(start, start + HITS_AT_ONCE).map((hit) => result(hit, query)));
    more.hidden = list.children.length === hits.length;
  };
  more.onclick();
  const heading = hits.length ? `${counted(hits.length, "hit")} on ${counted(pages, "page")}` : "No hits";
  results.replaceChildren(make("h2", {}, heading), list, more);
  results.hidden = !query.trim();
}

function lightHits(query, hits, wanted) {
  const pages = window.editionPages ?? [], here = pages.findIndex((page) => page.address === sheet.dataset.address);
  const own = hits.filter((hit) => hit.page === pages[here]);
  const current = own.find((hit) => hit.first === wanted) ?? own[0];
  for (const lit of document.querySelectorAll(".hit")) lit.classList.remove("hit", "current");
  for (const hit of own) {
    for (let number = hit.first; number <= hit.last; number++) {
      for (const word of wordsNumbered(number)) word.classList.add("hit", ...(hit === current ? ["current"] : []));
    }
  }
  if (current) wordsNumbered(current.first).reverse().forEach(reveal);
  const later = new Set(pages.slice(here));
  const before = current ? hits.indexOf(current) : hits.filter((hit) => !later.has(hit.page)).length;
  const step = (offset, id, sign, title) => make("a",
    { id, title, href: addressOf(hits.at((before + offset) % hits.length), query) }, sign);
  const place = current ? `Hit ${before + 1} of ${hits.length}` : `${counted(hits.length, "hit")} elsewhere`;
  const steps = () => [step(-1, "earlier", "‹", "Previous hit"), place, step(current ? 1 : 0, "later", "›", "Next hit")];
  document.getElementById("hits").replaceChildren(...(hits.length ? steps() : [query.trim() ? "No hits" : ""]));
  for (const link of document.querySelectorAll("#contents, nav a[rel]")) link.hash = fragment({ q: query });
}

function reveal(element) {
  const place = element.getBoundingClientRect(), pane = element.closest("figure, article").getBoundingClientRect();
  const seen = place.top >= pane.top && place.bottom <= Math.min(pane.bottom, innerHeight)
    && place.left >= pane.left && place.right <= pane.right;
  if (!seen) element.scrollIntoView({ block: "center", inline: "center" });
}

/** The query lives in the address, so that a search can be linked to and the Back button returns to it. */
async function showQuery() {
  const hash = location.hash, fields = new URLSearchParams(hash.slice(1)), query = fields.get("q") ?? "";
  box.value = query;
  try {
    const hits = await search(query);
    if (hash !== location.hash) return;
    if (sheet) lightHits(query, hits, Number(fields.get("word")));
    else listHits(query, hits);
  } catch (error) {
    if (window.editionPages) throw error;
    const place = document.querySelector("#hits, #results");
    Object.assign(place, { hidden: false, textContent: "The search needs the file search.js, which is missing." });
  }
}

// Keys and the mouse

let waiting;

function takeQuery() {
  waiting = clearTimeout(waiting);
  location.replace(fragment({ q: box.value }) || "#");
  if (!sheet) scrollTo(0, 0);
}

box.oninput = () => {
  clearTimeout(waiting);
  waiting = setTimeout(takeQuery, PAUSE);
};
box.form.onsubmit = (event) => {
  event.preventDefault();
  if (waiting) takeQuery();
  else document.querySelector("#later, #results a")?.click();
};
addEventListener("hashchange", () => waiting || showQuery());
addEventListener("keydown", (event) => {
  if (event.target === box || event.ctrlKey || event.altKey || event.metaKey) return;
  const links = { ArrowLeft: "a[rel=prev]", ArrowRight: "a[rel=next]", n: "#later", N: "#earlier" };
  if (event.key === "/") {
    event.preventDefault();
    box.select();
  } else if (links[event.key] && !(event.key.startsWith("Arrow") && document.querySelector(".zoomed"))) {
    document.querySelector(links[event.key])?.click();
  }
});

if (sheet) {
  const figure = sheet.querySelector("figure"), scan = figure.firstElementChild;
  sheet.onmouseover = (event) => {
    for (const word of document.querySelectorAll(".pointed")) word.classList.remove("pointed");
    for (const word of wordsNumbered(event.target.dataset.word)) word.classList.add("pointed");
  };
  sheet.querySelector("article").onclick = (event) => wordsNumbered(event.target.dataset.word).forEach(reveal);
  scan.onclick = (event) => {
    const before = scan.getBoundingClientRect();
    figure.classList.toggle("zoomed");
    const after = scan.getBoundingClientRect(), zoom = after.width / before.width;
    figure.scrollBy(after.left + (event.clientX - before.left) * zoom - event.clientX,
      after.top + (event.clientY - before.top) * zoom - event.clientY);
  };
}
showQuery();
