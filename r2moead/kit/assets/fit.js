// On every page. A formula that is too wide shrinks. What still does not fit scrolls, and says so.
const SMALLEST = 0.65;

function fit() {
  for (const formula of document.querySelectorAll(".formula > math")) {
    formula.style.fontSize = "";
    const share = formula.parentElement.clientWidth / formula.getBoundingClientRect().width;
    if (share < 1) formula.style.fontSize = `${0.98 * Math.max(share, SMALLEST)}em`;
  }
  for (const box of document.querySelectorAll(".formula, .scroll, pre")) {
    box.classList.toggle("scrolls", box.scrollWidth > box.clientWidth);
  }
}

addEventListener("resize", fit);
document.fonts.ready.then(fit);
fit();
