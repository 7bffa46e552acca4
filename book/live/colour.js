// Colours the blocks that mdBook knows nothing of, and puts each block's label above it.

/** Forth that takes the text after it as it stands, so that nothing in there is a comment. */
const QUOTED = String.raw`(?:\['\]|\[CHAR\]|POSTPONE) \S+|(?:\.|S|ABORT)" [^"\n]*"`;
const COMMENT = String.raw`\\(?: .*)?$|\( [^)\n]*\)`;

/** @type {Record<string, string>} The name of a group is the class of the text that it matches. */
const LANGUAGES = {
  forth: String.raw`^(?<plain>: )(?<defined>\S+)|(?<!\S)(?:(?<quoted>${QUOTED})|(?<remark>${COMMENT}))`,
  bytecode: String.raw`(?<remark>#.*)`,
  native: String.raw`(?<remark>  ; .*)`,
  cases: String.raw`(?<quoted>"(?:\\.|[^"\n]|\n {4})*")|(?<remark>//.*)`,
  transcript: String.raw`^(?<prompt>> |\.\.\. )(?<typed>.*)`,
  console: String.raw`^(?<prompt>\$ )(?<typed>.*)`,
};

for (const [language, pattern] of Object.entries(LANGUAGES)) {
  for (const code of document.querySelectorAll(`code.language-${language}`)) {
    const text = code.textContent ?? "";
    let copied = 0;
    code.replaceChildren();
    for (const match of text.matchAll(new RegExp(pattern, "gm"))) {
      code.append(text.slice(copied, match.index));
      for (const [className, textContent] of Object.entries(match.groups ?? {})) {
        if (!textContent) continue;
        code.append(Object.assign(document.createElement("span"), { className, textContent }));
      }
      copied = match.index + match[0].length;
    }
    code.append(text.slice(copied));
  }
}

// In the Markdown a block comes straight after its comment, so its label has to follow it.
for (const { parentElement: label } of document.querySelectorAll("sup.file")) {
  label?.previousElementSibling?.before(label);
  label?.classList.add("above");
}
