// `cargo book serve` adds this to each page, which then loads again when the book has been rebuilt.

const shown = new URL(import.meta.url).searchParams.get("edition");

setInterval(async () => {
  // With the server gone, the page stays as it is.
  const response = document.hidden ? null : await fetch("/edition").catch(() => null);
  if (response?.ok && (await response.text()) !== shown) location.reload();
}, 1000);
