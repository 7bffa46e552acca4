// Sets a word's thread, IR and machine code side by side. To point at a line is to mark all that
// have its number.

for (const code of document.querySelectorAll("code.language-sides")) {
  /** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
  const make = (tag, className, ...children) => {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  };

  const columns = (code.textContent ?? "")
    .trim()
    .split("\n\n")
    .map((text, column) => {
      const [title = "", ...lines] = text.split("\n");
      const rows = lines.map((line) => {
        const [number, rest] = [line.slice(0, 2).trim(), line.slice(4)];
        const row = make(column ? "div" : "button", "row", make("small", "", number), rest);
        if (number) row.dataset.number = number;
        return row;
      });
      return Object.assign(make("section", "", make("b", "", title), ...rows), {
        ariaLabel: title,
      });
    });

  const sides = make("div", "sides", ...columns);
  for (const type of ["pointerover", "focusin", "click"]) {
    sides.addEventListener(type, ({ target }) => {
      const pointed = target instanceof Element ? target.closest(".row") : null;
      const number = pointed?.getAttribute("data-number");
      for (const row of pointed ? sides.querySelectorAll("[data-number]") : []) {
        row.classList.toggle("marked", row.getAttribute("data-number") === number);
      }
    });
  }
  code.parentElement?.replaceWith(sides);
}
