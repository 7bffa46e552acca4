// For those who read with a keyboard: a link past the contents, and a way into whatever scrolls.

(() => {
  const main = document.querySelector("main");
  if (!main) return;

  const skip = Object.assign(document.createElement("a"), { className: "skip", href: "#text" });
  skip.textContent = main.querySelector(".repl") ? "Skip to the editor" : "Skip to the text";
  Object.assign(main, { id: "text", tabIndex: -1 });
  skip.onclick = (event) => {
    // The address may hold a program, so it must stay as it is.
    event.preventDefault();
    /** @type {HTMLElement} */ (main.querySelector(".repl [contenteditable]") ?? main).focus();
  };
  document.body.prepend(skip);

  const SCROLLERS = "pre > code, .table-wrapper, samp, .sides > section";

  /** Only what is too large for its place is worth a stop of the Tab key. */
  function offerScrollers() {
    for (const part of document.querySelectorAll(`main :is(${SCROLLERS})`)) {
      const overflows =
        part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight;
      if (overflows) part.setAttribute("tabindex", "0");
      else part.removeAttribute("tabindex");
    }
  }
  new ResizeObserver(offerScrollers).observe(main);
  document.fonts.ready.then(offerScrollers);

  // mdBook takes the arrows to mean another chapter, and some letters to mean a search.
  main.addEventListener("keydown", (event) => {
    if (event.target instanceof Element && event.target.closest(`.live, ${SCROLLERS}`)) {
      event.stopPropagation();
    }
  });
})();
