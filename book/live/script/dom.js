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
 * @param {string} className
 */
export function button(label, action, className = "") {
  return make("button", { type: "button", className, onclick: () => action() }, label);
}

/**
 * What the script adds to a page. A click in it gives it the focus, and so keeps keys from mdBook.
 * @param {(Node | string)[]} children
 */
export function live(...children) {
  return make("div", { className: "live", tabIndex: -1 }, ...children);
}

/** @param {(Node | string)[]} children */
export function tools(...children) {
  return make("div", { className: "tools" }, ...children);
}

/**
 * A button that asks for a file.
 * @param {string} label
 * @param {(file: File) => unknown} action
 */
export function opener(label, action) {
  const input = make("input", { type: "file", hidden: true });
  input.onchange = () => {
    for (const file of input.files ?? []) action(file);
    input.value = "";
  };
  return [button(label, () => input.click()), input];
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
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
