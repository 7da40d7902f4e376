// Keeps a page of `scripts/serve --watch` up to date: it swaps styles in place, and otherwise
// reloads.

const changes = new EventSource("/changes");

/**
 * Returns the page's style element that holds the text of a style sheet.
 * @param {string} css
 */
function findStyle(css) {
  return [...document.querySelectorAll("style")].find((style) => style.textContent.includes(css));
}

changes.addEventListener("style", (event) => {
  /** @type {{before: string, after: string}} */
  const { before, after } = JSON.parse(event.data);
  const style = findStyle(before);
  if (style) style.textContent = style.textContent.replace(before, () => after);
});

changes.addEventListener("built", (event) => {
  /** @type {{onlyStyles: boolean, styles: string[]}} */
  const { onlyStyles, styles } = JSON.parse(event.data);
  const isUpToDate = onlyStyles && styles.every(findStyle);
  if (!isUpToDate) location.reload();
});
