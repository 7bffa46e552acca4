// Making elements. Text only ever goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 */
export function button(label, action) {
  return make("button", { type: "button", onclick: action }, label);
}

/**
 * A box for source text, which grows to fit it.
 * @param {string} label
 * @param {string} value
 */
export function editor(label, value) {
  const box = make("textarea", {
    value,
    rows: 1,
    spellcheck: false,
    autocapitalize: "off",
    ariaLabel: label,
  });
  box.setAttribute("autocorrect", "off");
  // A hidden copy of the text gives the frame its height.
  const frame = make("span", { className: "editor" }, box);
  const fit = () => (frame.dataset.text = box.value);
  box.addEventListener("input", fit);
  fit();
  return { frame, box };
}

/**
 * @param {string} label
 * @param {string[]} choices
 * @param {() => unknown} action
 */
export function picker(label, choices, action) {
  const select = make(
    "select",
    { onchange: action },
    ...choices.map((choice) => make("option", {}, choice)),
  );
  return { select, element: make("label", {}, `${label} `, select) };
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
