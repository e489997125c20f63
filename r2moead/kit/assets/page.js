// In a web page, this follows plots/playable.js. Printing brings each still picture back.
for (const data of document.querySelectorAll("[data-play]")) {
  const figure = document.createElement("r2moead-figure");
  figure.dataset.play = data.dataset.play;
  data.append(figure);
  data.parentElement.prepend(data);
  data.parentElement.classList.add("playing");
}

// A tap shows a picture at the size that it was drawn for, in a window that scrolls.
for (const picture of document.querySelectorAll("figure > p > img")) {
  const button = Object.assign(document.createElement("button"), { className: "enlarge", textContent: "Enlarge" });
  picture.decode().then(() => picture.naturalWidth > 360 && picture.parentElement.append(button));
  picture.parentElement.addEventListener("click", () => {
    const large = document.createElement("dialog");
    large.innerHTML = `<button>${picture.naturalWidth > innerWidth ? "Drag to see the rest. " : ""}Tap to close.</button>`;
    large.append(picture.cloneNode());
    large.addEventListener("click", () => large.close());
    large.addEventListener("close", () => large.remove());
    document.body.append(large);
    large.showModal();
  });
}

// On a phone, a scene and its table are shown one above the other.
for (const picture of document.querySelectorAll(".halves img")) {
  const copy = picture.cloneNode();
  copy.ariaHidden = "true";
  picture.after(copy);
}

// From a folder, a browser would show a notebook as raw text instead of saving it.
for (const link of location.protocol === "file:" ? document.querySelectorAll("a[download$='.ipynb']") : []) {
  const note = document.createElement("span");
  note.textContent = `Notebook: open ${decodeURIComponent(link.getAttribute("href"))} from this folder, in Jupyter`;
  link.replaceWith(note);
}
