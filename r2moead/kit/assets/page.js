// In a web page, this follows plots/playable.js. Printing brings each still picture back.
for (const data of document.querySelectorAll("[data-play]")) {
  const figure = document.createElement("r2moead-figure");
  figure.dataset.play = data.dataset.play;
  data.append(figure);
  data.parentElement.prepend(data);
  data.parentElement.classList.add("playing");
}

// On a phone, a scene and its table are shown one above the other.
for (const picture of document.querySelectorAll(".halves img")) {
  const copy = picture.cloneNode();
  copy.ariaHidden = "true";
  picture.after(copy);
}

// From a folder, a browser would show a notebook as raw text instead of saving it.
for (const link of location.protocol === "file:" ? document.querySelectorAll("a[download]") : []) {
  const note = document.createElement("span");
  note.textContent = `Notebook: open ${decodeURIComponent(link.getAttribute("href"))} from this folder, in Jupyter`;
  link.replaceWith(note);
}

// A formula that is too wide shrinks. What still does not fit scrolls, and says so.
const SMALLEST = 0.65;

function fit() {
  for (const formula of document.querySelectorAll(".formula > math")) {
    formula.style.fontSize = "";
    const share = formula.parentElement.clientWidth / formula.getBoundingClientRect().width;
    if (share < 1) formula.style.fontSize = `${0.98 * Math.max(share, SMALLEST)}em`;
  }
  for (const box of document.querySelectorAll(".formula, .scroll, pre")) {
    box.classList.toggle("scrolls", box.scrollWidth > box.clientWidth + 1);
  }
}

addEventListener("resize", fit);
document.fonts.ready.then(fit);
fit();
