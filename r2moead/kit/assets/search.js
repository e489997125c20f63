// Looks for every word of the query in SECTIONS, a list of {address, title, terms, prose, code}.
const box = document.querySelector("#search"), found = document.querySelector("#found");
const ASKING = /^(what|s|which|who|why|how|when|where|is|are|do|does|a|an|the|mean)$/; // the frame of a question
// The book stresses a term where it defines it, so that place comes first.
const WEIGHTS = { terms: 30, title: 20, prose: 3, code: 1 };

// The words in a row, each with any ending, and with any marks between them: "rank sums" finds "rank-sum".
function pattern(words) {
  const stems = words.map((word) => word.replace(/(?<=.{3})(ies|es|s)$/, ""));
  return new RegExp(`(?<![\\p{L}\\p{N}])${stems.join("\\p{L}*[^\\p{L}\\p{N}]+")}`, "giu");
}

// A second mention counts for less than the first.
function weight(section, sought) {
  const mentions = (field) => section[field].match(sought)?.length ?? 0;
  return Object.entries(WEIGHTS).reduce((sum, [field, worth]) => sum + worth * Math.log1p(mentions(field)), 0);
}

function search() {
  const typed = box.value.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const telling = typed.filter((word) => !ASKING.test(word));
  const words = telling.length ? telling : typed;
  const phrase = pattern(words);
  // The longest word says most, and is the one to quote if the phrase is absent.
  const each = words.sort((a, b) => b.length - a.length).map((word) => pattern([word]));
  const hits = words.length ? SECTIONS.filter((section) => each.every((word) => weight(section, word))) : [];
  hits.sort((a, b) => weight(b, phrase) - weight(a, phrase) || weight(b, each[0]) - weight(a, each[0]));
  found.replaceChildren(words.length && !hits.length ? "Nothing found." : "");
  for (const { address, title, prose, code } of hits) {
    const text = `${prose} ${code}`;
    const at = Math.max(text.search(text.match(phrase) ? phrase : each[0]) - 60, 0);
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
