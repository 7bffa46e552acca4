// Finds Forth words, which mdBook's own search takes for punctuation or for English, and filters
// the tables of Appendix A.

/** @typedef {[name: string, url: string]} Link */
/** @typedef {[name: string, id: string, effect: string, meaning: string, sections: Link[]]} Gloss */

(() => {
  const MOST_HITS = 5;

  /** The top of the book, which is the folder above this script's. */
  const top = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src);

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Record<string, unknown>} properties
   * @param {(Node | string)[]} children
   * @returns {HTMLElementTagNameMap[Tag]}
   */
  function make(tag, properties, ...children) {
    const element = document.createElement(tag);
    Object.assign(element, properties);
    element.append(...children);
    return element;
  }

  /** @type {Promise<Gloss[]> | undefined} */
  let index;

  /** The index is loaded when it is first wanted. */
  function glosses() {
    return (index ??= new Promise((resolve) => {
      const onload = () => resolve(Reflect.get(window, "wordIndex"));
      const src = new URL("appendix/word-index.js", top).href;
      document.head.append(make("script", { src, onload }));
    }));
  }

  /**
   * A word that is asked for by itself also finds those that begin with it. Among several, only
   * signs and capitals are taken for Forth.
   * @param {Gloss[]} all
   * @param {string} query
   */
  function find(all, query) {
    const terms = query.split(/\s+/).filter(Boolean);
    if (terms.length !== 1) return all.filter(([name]) => terms.includes(name));
    const wanted = terms.join().toUpperCase();
    const hits = all.filter(([name]) => name.startsWith(wanted));
    return hits.sort(([a], [b]) => a.length - b.length);
  }

  /** @param {Gloss} gloss */
  function show([name, id, effect, meaning, sections]) {
    /** @type {(url: string, ...children: (Node | string)[]) => Node} */
    const link = (url, ...children) => make("a", { href: new URL(url, top).href }, ...children);
    const prose = meaning.split("`").map((text, n) => (n % 2 ? make("code", {}, text) : text));
    return make(
      "li",
      {},
      link(`appendix/words.html#${id}`, make("code", {}, `${name} ${effect}`)),
      " ",
      ...prose,
      ...sections.map(([title, url]) => make("small", {}, "Explained in ", link(url, title))),
    );
  }

  /** @param {HTMLInputElement} bar */
  function extendSearch(bar) {
    const list = make("ul", { className: "word-hits", ariaLabel: "Forth words" });
    bar.form?.after(list);
    let latest = "";
    /** @param {string} query */
    async function search(query) {
      latest = query;
      const all = await glosses();
      list.replaceChildren(...find(all, latest).slice(0, MOST_HITS).map(show));
    }
    bar.addEventListener("input", () => search(bar.value));
    const asked = new URLSearchParams(location.search).get("search");
    if (asked) search(asked);
  }

  /** @param {Element} place */
  function addFilter(place) {
    const box = make("input", { type: "search", placeholder: "A name, or part of a meaning" });
    const count = make("span", { role: "status" });
    place.append(make("label", {}, "Filter ", box), " ", count);
    box.addEventListener("input", () => {
      const wanted = box.value.trim().toUpperCase();
      /** @param {Node | null | undefined} node */
      const hasIt = (node) => (node?.textContent ?? "").toUpperCase().includes(wanted);
      // Nearly every meaning has a sign such as `.` in it, so those are looked for in names only.
      const isProse = /[A-Z]{3}/.test(wanted);
      let shown = 0;
      for (const table of document.querySelectorAll("main table")) {
        const rows = [...table.querySelectorAll("tr")].slice(1);
        for (const row of rows) {
          const meaning = [...(row.lastElementChild?.childNodes ?? [])];
          const prose = meaning.filter((node) => node.nodeName !== "SMALL");
          row.hidden = !hasIt(row.querySelector("code")) && !(isProse && prose.some(hasIt));
        }
        const left = rows.filter((row) => !row.hidden).length;
        for (const part of [table.parentElement, table.parentElement?.previousElementSibling]) {
          part?.toggleAttribute("hidden", left === 0);
        }
        shown += left;
      }
      count.textContent = wanted && `${shown} ${shown === 1 ? "word" : "words"}`;
    });
  }

  const bar = document.querySelector("input#mdbook-searchbar");
  if (bar instanceof HTMLInputElement) extendSearch(bar);
  const place = document.querySelector(".word-filter");
  if (place && !/\/print(\.html)?$/.test(location.pathname)) addFilter(place);
})();
