// Looks for every word of the query in SECTIONS, a list of {address, title, text}.
const box = document.querySelector("#search"), found = document.querySelector("#found");
const ASKING = /^(what|what's|which|who|why|how|when|where|is|are|do|does|a|an|the|mean)$/; // the frame of a question

function search() {
  // Quotes and other marks around a word are no part of it.
  const typed = box.value.toLowerCase().match(/[\p{L}\p{N}](\S*[\p{L}\p{N}])?/gu) ?? [];
  const telling = typed.filter((word) => !ASKING.test(word));
  const words = telling.length ? telling : typed;
  // A long word weighs far more than "of" or "in", and the longest is the one to quote.
  words.sort((a, b) => b.length - a.length);
  const count = (text) => words.reduce((sum, word) => sum + word.length ** 2 * (text.toLowerCase().split(word).length - 1), 0);
  const weight = (section) => 10 * count(section.title) + count(section.text);
  const hits = SECTIONS.filter(({ title, text }) =>
    words.length && words.every((word) => `${title} ${text}`.toLowerCase().includes(word)));
  found.replaceChildren(words.length && !hits.length ? "Nothing found." : "");
  for (const { address, title, text } of hits.sort((a, b) => weight(b) - weight(a))) {
    const at = Math.max(text.toLowerCase().indexOf(words[0]) - 60, 0);
    const line = document.createElement("p"), link = document.createElement("a");
    Object.assign(link, { href: address, textContent: title });
    line.append(link, document.createElement("br"), `… ${text.slice(at, at + 180)} …`);
    found.append(line);
  }
}

// The query is kept with the page's place in the history, so that Back finds its results again.
box.addEventListener("input", () => {
  history.replaceState({ query: box.value }, "");
  search();
});
addEventListener("pageshow", () => {
  box.value = history.state?.query ?? box.value;
  search();
});
