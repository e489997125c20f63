// The figures to play with, as the element <r2moead-figure>, in a notebook or in a web page.
// A notebook may hold this script several times, so it is one block that runs once.
if (!customElements.get("r2moead-figure")) {

// ---- The paper's ideas in two objectives, as the package has them.

const TIE = 2e-14;
const sum = (values) => values.reduce((a, b) => a + b, 0);
// Equal but for rounding, as `mend_ties` has it. `z` was subtracted on the way.
const ties = (a, b, z = [0]) => Math.abs(a - b) <= TIE * (Math.abs(b) + Math.max(...z.map(Math.abs)));
const allBest = (values, best, z) => [...values.keys()].filter((i) => ties(values[i], best(...values), z));
const unit = ([a, b]) => [a, b].map((v) => v / Math.sqrt(a * a + b * b));
const along = (y, u) => y[0] * u[0] + y[1] * u[1];
const utility = (y, u) => Math.max(...y.map((value, j) => value * (1 / Math.max(u[j], 1e-6))));
const leadersOf = (Y, U, z) => U.map((u) => allBest(Y.map((y) => utility(y, u)), Math.min, z)); // the first wins
const r2 = (Y, U) => sum(U.map((u) => Math.min(...Y.map((y) => utility(y, u))))) / U.length;

function distances(y, u) {
  const d1 = along(y, u);
  return [d1, Math.sqrt((y[0] - d1 * u[0]) ** 2 + (y[1] - d1 * u[1]) ** 2)];
}

function pbi(y, u, theta) {
  const [d1, d2] = distances(y, u);
  return d1 + theta * d2;
}

function select(F, V, before, theta) {
  const child = F.at(-1), everyone = F.map((_, i) => i), U = V.map(unit);
  const ideal = before.map((z, j) => Math.min(z, child[j]));
  const moved = before.some((z, j) => child[j] < z);
  const Y = F.map((f) => f.map((value, j) => value - ideal[j]));
  const subspaces = Y.map((y) => allBest(U.map((u) => along(y, u)), Math.max, ideal)[0]);
  const crowding = subspaces.map((k) => subspaces.filter((other) => other === k).length);
  const values = Y.map((y, i) => pbi(y, U[subspaces[i]], theta));
  const leaders = leadersOf(Y, U, ideal), lowest = everyone.filter((i) => !leaders.some(([first]) => first === i));
  const isNoBetter = (b, a) => values[b] > values[a] || ties(values[b], values[a], ideal);
  const worst = (pool) => pool.reduce((a, b) =>
    crowding[b] > crowding[a] || (crowding[b] === crowding[a] && isNoBetter(b, a)) ? b : a);
  const followR2 = moved && lowest.some((i) => crowding[i] > 1);
  const number = !moved ? 5 : (lowest.length === 1 ? 1 : 3) + (followR2 ? 0 : 1);
  return { number, removed: worst(followR2 ? lowest : everyone), ideal, subspaces, values, leaders, lowest };
}

// ---- Drawing. SVG's y runs downwards, so the point (x, y) is drawn at (x, -y).

const TOP = 12;
const REACH = 1; // a finger takes the nearest point within this distance, about 24 pixels
const STAR = "0,-.4 .1,-.13 .38,-.12 .16,.05 .24,.32 0,.17 -.24,.32 -.16,.05 -.38,-.12 -.1,-.13";
const STYLE = `
  :host { display: block; }
  .figure { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; max-width: 54rem; padding: .4rem;
    text-align: left; font: 15px/1.4 sans-serif; background: #fff; color: #222; fill: #222;
    color-scheme: only light; forced-color-adjust: none; } /* black and white carry meaning here */
  .figure > svg { width: min(100%, 24rem); user-select: none; cursor: grab; }
  .figure > div { flex: 1 1 17rem; min-width: 0; overflow-x: auto; }
  table { border-collapse: collapse; font-size: 14px; color: inherit; }
  th, td { padding: .2rem .4rem; border-bottom: 1px solid #ccc; text-align: left; }
  label { display: block; margin: .5rem 0; }
  input { vertical-align: middle; }
  .marked, .verdict { font-weight: bold; }
  button { font: inherit; padding: .3rem .9rem; }
  .handle { outline: none; }
  .handle > * { pointer-events: none; } /* they are redrawn under the finger */
  .handle:focus > :not(text) { stroke-width: .18; }
  .figure > .choices { flex: 1 1 100%; display: grid; grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr)); align-items: end; }
  .choices label { margin: .2rem .3rem; }
  select { display: block; width: 100%; font: inherit; }
  .holds, .part, .fails { white-space: nowrap; }
  .holds { background: #0072b2; color: #fff; }
  .part { background: #a9cfe5; }
  small { display: block; font-size: 12px; }`;

const safe = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
const xy = ([x, y]) => `${x},${-y}`;
const step = (from, u, length) => from.map((value, j) => value + length * u[j]);
const line = (a, b, colour, width) => `<path d="M${xy(a)} L${xy(b)}" stroke="${colour}" stroke-width="${width}"/>`;
const star = (at) => `<polygon points="${STAR}" transform="translate(${xy(at)})"/>`;
const pair = (f) => `(${f.join(",&nbsp;")})`;
const won = (leaders, i) => leaders.flatMap(([first, ...equals], k) =>
  (first === i ? [`v${k + 1}${equals.length ? "&nbsp;(tie)" : ""}`] : [])).join(" ") || "none";
const amount = (gain) => (gain >= 0.0005 ? gain.toFixed(3) : gain.toPrecision(1)); // only 0 looks like 0
const rows = (header, cells, marked) => `<tr><th>${header.join("</th><th>")}</th></tr>`
  + cells.map((row, i) => `<tr class="${i === marked ? "marked" : ""}"><td>${row.join("</td><td>")}</td></tr>`).join("");

function ray(from, u, name) {
  const reach = Math.min(...u.map((value, j) => (TOP - 0.1 - from[j]) / Math.max(value, 1e-9)));
  const [x, y] = step(from, u, reach);
  return line(from, step(from, u, reach - 0.6), "#999", 0.03) + `<text x="${x}" y="${0.1 - y}">${name}</text>`;
}

function marker(name, { black, framed } = {}) {
  const paint = `fill="${black ? "#222" : "#fff"}" stroke-width=".07"`;
  const frame = '<rect x="-.6" y="-.6" width="1.2" height="1.2" fill="none" stroke="#222" stroke-width=".04"/>';
  const shape = name === "q" ? `<path d="M0,-.58 .58,0 0,.58 -.58,0Z" ${paint} stroke="#e69f00"/>`
    : `<circle r=".45" ${paint} stroke="#0072b2"/>`;
  return `${framed ? frame : ""}${shape}<text y=".18" fill="${black ? "#fff" : "#222"}">${safe(name)}</text>`;
}

// A plane with points to drag, beside a table. `describe(theta)` says what both show.
// No Python runs here, so the figure says whose formula it `follows`.
function plane(root, { points, names, theta, hint, follows }, describe) {
  const slider = `<label>θ <input type="range" min="0" max="${Math.max(10, Math.ceil(2 * theta))}" step="0.25" value="${Number(theta)}"> <output></output></label>`;
  const ticks = [0, 5, 10].map((t) => `<text x="${t}" y="1.3">${t}</text><text x="-1.1" y="${0.2 - t}">${t}</text>`);
  root.innerHTML = `<svg viewBox="-1.5 -12.7 14.2 14.2" role="group" aria-label="Points that can be moved" font-size=".6" text-anchor="middle">
    <svg x="-.6" y="-12.5" width="13.1" height="13.1" viewBox="-.6 -12.5 13.1 13.1" class="behind"></svg>
    <path d="M-.6,-12.5 V.6 H12.5" fill="none" stroke="#222" stroke-width=".03"/>
    <text x="12" y="1.3">f₁</text><text x="-1.1" y="-12">f₂</text>${ticks.join("")}
    ${names.map((name) => `<g class="handle" tabindex="0" aria-label="point ${safe(name)}"></g>`).join("")}</svg>
    <div><p>${hint} The arrow keys move a point too, once you click it or tab to it.</p>${theta === undefined ? "" : slider}
    <table></table><p class="verdict" aria-live="polite"></p><button>Reset</button>
    <p><small>This figure always follows ${follows}, even if you rewrite the chapter's code.</small></p></div>`;
  const find = (selector) => root.querySelector(selector), handles = root.querySelectorAll(".handle");

  function draw() {
    const shown = describe(theta);
    find(".behind").innerHTML = shown.behind;
    find("table").innerHTML = shown.table;
    find(".verdict").textContent = shown.verdict;
    if (theta !== undefined) find("output").value = theta;
    handles.forEach((handle, i) => {
      handle.setAttribute("transform", `translate(${xy(points[i])})`);
      handle.innerHTML = shown.markers[i];
    });
  }

  function move(i, place) {
    place.forEach((value, j) => (points[i][j] = Math.min(Math.max(Math.round(10 * value) / 10, 0), TOP)));
    draw();
  }

  const svg = find("svg");
  let held = -1;

  function placeOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    return [x, -y];
  }

  function nearest(event) {
    const [x, y] = placeOf(event), gaps = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
    return Math.min(...gaps) <= REACH ? allBest(gaps, Math.min)[0] : -1;
  }

  // A finger on a point drags it. Anywhere else, it scrolls the page.
  svg.addEventListener("touchstart", (event) => held >= 0 && event.preventDefault(), { passive: false });
  svg.addEventListener("pointerdown", (event) => {
    held = nearest(event);
    if (held < 0) return;
    svg.setPointerCapture(event.pointerId);
    handles[held].focus({ preventScroll: true });
  });
  svg.addEventListener("mousedown", (event) => held >= 0 && event.preventDefault()); // or the focus moves on
  svg.addEventListener("pointermove", (event) => held >= 0 && move(held, placeOf(event)));
  svg.addEventListener("lostpointercapture", (event) => event.target === svg && (held = -1));
  handles.forEach((handle, i) => {
    handle.addEventListener("keydown", (event) => {
      const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
      if (!way) return;
      event.preventDefault();
      move(i, step(points[i], way, 0.5));
    });
  });
  root.addEventListener("input", () => {
    theta = Number(find("input").value);
    draw();
  });
  draw();
}

// ---- The figures.

function contributions(root, { Y, V, names }) {
  const U = V.map(unit), origin = [0, 0];
  const hint = "Drag any point. A square marks those that win no vector.";
  plane(root, { points: Y, names, hint, follows: "the book's R2" }, () => {
    const leaders = leadersOf(Y, U), winners = leaders.map(([first]) => first), whole = r2(Y, U);
    const isMissed = (i) => leaders.some((best) => best.length === 1 && best[0] === i);
    const tied = names.filter((_, i) => winners.includes(i) && !isMissed(i));
    const why = tied.length ? `. Zero, but not in L: ${tied.join(", ")}. In a tie, the earlier row wins the vector.` : "";
    const shadows = Y.map(([x, y]) => `<rect x="${x}" y="-13" width="13" height="${13 - y}" opacity=".07"/>`);
    const walks = U.map((u, k) => ray(origin, u, `v${k + 1}`)
      + line(origin, step(origin, u, utility(Y[winners[k]], u)), "#d55e00", 0.12));
    const without = (i) => r2(Y.filter((_, other) => other !== i), U);
    return {
      behind: shadows.join("") + walks.join("") + star(origin),
      markers: names.map((name, i) => marker(name, { framed: !winners.includes(i) })),
      table: rows(["", "f", "wins", "contribution"],
        Y.map((y, i) => [safe(names[i]), pair(y), won(leaders, i), isMissed(i) ? amount(without(i) - whole) : 0])),
      verdict: `R2 = ${whole.toFixed(3)}${why}`,
    };
  });
}

function penalty(root, { Y, u, names, theta }) {
  u = unit(u);
  const origin = [0, 0], across = [-u[1], u[0]];
  const hint = "Turn θ, or drag a point. Each point has its contour. Any point of the shaded region would beat the worst.";
  plane(root, { points: Y, names, theta, hint, follows: "the book's PBI" }, (theta) => {
    const values = Y.map((y) => pbi(y, u, theta)), worst = allBest(values, Math.max).at(-1);
    const contours = values.map((value, i) => {
      const tip = step(origin, u, value), wing = (side) => step(step(tip, u, -20 * theta), across, 20 * side);
      const corners = [wing(1), tip, wing(-1), ...[-1, 1].map((side) => step(wing(side), u, -99))];
      return `<polygon points="${corners.map(xy).join(" ")}" fill-opacity="${i === worst ? 0.12 : 0}"
        stroke="#0072b2" stroke-width=".04"/>`;
    });
    return {
      behind: contours.join("") + ray(origin, u, "u") + star(origin),
      markers: names.map((name, i) => marker(name, { black: i === worst })),
      table: rows(["", "y", "d₁", "d₂", "PBI"], Y.map((y, i) =>
        [safe(names[i]), pair(y), ...[...distances(y, u), values[i]].map((d) => d.toFixed(2))]), worst),
      verdict: `The worst is ${names[worst]}.`,
    };
  });
}

const REASONS = ["L has one member, which shares its subspace", "L has one member, alone in its subspace",
  "L has several members, not all alone", "L has several members, each alone",
  "the ideal point stays, so R2 is not asked"];

function selection(root, { F, V, ideal, theta, names }) {
  const U = V.map(unit), angles = U.map(([a, b]) => Math.atan2(b, a));
  const edges = [Math.PI / 2, ...angles.slice(1).map((angle, k) => (angle + angles[k]) / 2), 0];
  const hint = "Drag any point, or the hollow star: the ideal point before the child. Squares mark the members of L. The black point goes.";
  plane(root, { points: [...F, ideal], names: [...names, "z"], theta, hint, follows: "the paper's rule" }, (theta) => {
    for (const j of [0, 1]) ideal[j] = Math.min(ideal[j], ...F.slice(0, -1).map((f) => f[j])); // never above a parent
    const d = select(F, V, ideal, theta), far = (angle) => step(d.ideal, [Math.cos(angle), Math.sin(angle)], 40);
    const stripes = U.map((u, k) => `<polygon points="${[d.ideal, far(edges[k]), far(edges[k + 1])].map(xy).join(" ")}"
      fill="${k % 2 ? "#fafafa" : "#e3e9ee"}"/>${ray(d.ideal, u, `S${k + 1}`)}`);
    return {
      behind: stripes.join("") + star(d.ideal),
      markers: [...names.map((name, i) => marker(name, { black: i === d.removed, framed: d.number < 5 && d.lowest.includes(i) })),
        `<polygon points="${STAR}" fill="#fff" stroke="#222" stroke-width=".05"/>`],
      table: rows(["", "f", "subspace", "wins", "PBI"], F.map((f, i) =>
        [safe(names[i]), pair(f), `S${d.subspaces[i] + 1}`, won(d.leaders, i), d.values[i].toFixed(2)]), d.removed),
      verdict: `Case ${d.number}: ${REASONS[d.number - 1]}. Removed: ${names[d.removed]}.`,
    };
  });
}

// `verdicts` has a string for each combination of settings, with a digit for each claim. The default comes
// first, and the last choice changes fastest. The `foremost` claims are always in sight; others when they differ.
function readings(root, { choices, claims, verdicts, foremost }) {
  const WORDS = ["fails", "in part", "holds"], SHADES = ["fails", "part", "holds"];
  root.innerHTML = `<div class="choices">${choices.map(([name, values]) => `<label>${safe(name)}<select>
    ${values.map((value) => `<option>${safe(value)}</option>`).join("")}</select></label>`).join("")}</div>
    <div><p class="verdict" aria-live="polite"></p><table></table>
    <details><summary></summary><table></table></details><p><button>Reset</button></p></div>`;
  const find = (selector) => root.querySelector(selector), usual = verdicts[0];
  let now = usual;

  function draw(event) {
    const before = now, everyone = [...claims.keys()];
    now = verdicts[[...root.querySelectorAll("select")].reduce((n, menu) => n * menu.length + menu.selectedIndex, 0)];
    const changed = everyone.filter((i) => now[i] !== before[i]);
    const folded = everyone.filter((i) => i >= foremost && now[i] === before[i] && now[i] === usual[i]);
    const inSight = everyone.filter((i) => !folded.includes(i));

    function row(i) {
      let note = "";
      if (now[i] !== usual[i]) note = `by default: ${WORDS[usual[i]]}`;
      if (changed.includes(i)) note = `was: ${WORDS[before[i]]}`;
      return `<tr class="${changed.includes(i) ? "marked" : ""}">
        <td class="${SHADES[now[i]]}">${WORDS[now[i]]}<small>${note}</small></td><td>${safe(claims[i])}</td></tr>`;
    }

    find("table").innerHTML = inSight.map(row).join("");
    find("details table").innerHTML = folded.map(row).join("");
    find("details").hidden = !folded.length;
    find("summary").textContent = `The other ${folded.length} claims`;
    find(".verdict").textContent = `Claims that hold: ${everyone.filter((i) => WORDS[now[i]] === "holds").length} of ${claims.length}.`
      + (event ? ` Verdicts that this flip changed: ${changed.length}.` : "");
  }

  root.addEventListener("change", draw);
  draw();
}

// Its shadow hides what the element holds: the still, which shows wherever this script cannot run.
class Figure extends HTMLElement {
  static select = select;

  connectedCallback() {
    if (this.shadowRoot) return;
    this.attachShadow({ mode: "open" });
    // JupyterLab would take the arrow keys for itself. It still gets commands such as Ctrl+S.
    this.addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || event.stopPropagation());
    this.reset();
  }

  reset() {
    const play = JSON.parse(this.dataset.play), shadow = this.shadowRoot;
    shadow.innerHTML = `<style>${STYLE}</style><div class="figure"></div>`;
    ({ contributions, penalty, selection, readings })[play.figure](shadow.querySelector(".figure"), play);
    shadow.querySelector("button").addEventListener("click", () => {
      this.reset();
      shadow.querySelector("button").focus();
    });
  }
}

customElements.define("r2moead-figure", Figure);
}
