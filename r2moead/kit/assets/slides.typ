// Follows page.typ, and replaces what differs on a screen. Each slide notes its smallest letters.
#let fitted(file, alt) = box(image(file, alt: alt))
#let anchor(name) = none
#let noted(size) = context note((slide: here().page(), points: size / 1pt))

// A piece of a slide notes its place and the size of its letters, for kit/powerpoint.py.
// Marks are set in its corners, and one em apart, so that they scale as it does.
#let piece(kind, alt, body) = {
  let mark(corner, dx: 0pt) = place(corner, dx: dx, [#metadata(none) <corner>])
  let is-prose = kind in ("title", "text")
  align(if is-prose { left } else { center }, block(width: if is-prose { 100% } else { auto }, breakable: false, {
    body
    mark(top + left)
    mark(top + left, dx: if kind == "code" { 0.8em } else { 1em })
    mark(bottom + right)
    place(context {
      let (start, em, end) = query(selector(<corner>).before(here())).slice(-3).map(it => it.location().position())
      let overhang = if kind in ("picture", "table") { 0pt } else { 5pt }  // of the letters
      let edges = (start.x / page.width, (start.y - overhang) / page.height, end.x / page.width, (end.y + overhang) / page.height)
      note((slide: start.page, kind: kind, alt: alt, box: edges, size: (em.x - start.x) / 1pt))
    })
  }))
}

// An exhibit is as large as its room allows. `letters` is their size in it, or 0 if it is text.
#let shown(body, letters) = layout(room => {
  let size = measure(body)
  // A formula takes the width that it is given, and fits itself.
  if size.width == 0pt or size.height == 0pt { return block(width: 100%, height: room.height, align(horizon, body)) }
  let largest = if letters == 0 { 1.2 } else { 100 }
  let factor = calc.min(room.width / size.width, room.height / size.height, largest)
  noted(factor * if letters == 0 { text.size } else { letters * 1pt })
  let whole = box(width: size.width + 0.1pt, body)
  block(width: 100%, height: room.height, align(center + horizon, scale(factor * 99.9%, reflow: true, whole)))
})

// Words that are too many for their room are set smaller.
#let spoken(body, largest, share: 1) = layout(room => {
  let sized(size) = block(width: room.width, { set text(size); body })
  let sizes = range(largest, 7, step: -1).map(points => points * 1pt)
  let fits = sizes.find(size => measure(sized(size)).height <= share * room.height)
  noted(if fits == none { 7pt } else { fits })
  sized(if fits == none { 7pt } else { fits })
})

// A squarish picture goes beside the words, and any other exhibit below them.
#let slide(letters, title, words, exhibit) = page(context {
  let titled(body) = grid(columns: 1fr, rows: (auto, 1fr), gutter: 0.6cm, text(26pt, title), body)
  let (width, height) = measure(exhibit)
  if exhibit == [] {
    titled(align(horizon, spoken(words, 26)))
  } else if words != [] and letters > 0 and width < 1.6 * height {
    let left = titled(align(horizon, spoken(words, 22)))
    grid(columns: (1fr, 420pt), rows: 1fr, gutter: 14pt, left, shown(exhibit, letters))
  } else {
    titled(grid(columns: 1fr, rows: (auto, 1fr), gutter: 0.5cm, spoken(words, 21, share: 0.7), shown(exhibit, letters)))
  }
})

#let on-slides(course, body) = {
  set page(paper: "presentation-16-9", margin: (x: 28pt, top: 22pt, bottom: 30pt), footer-descent: 6pt, footer: context {
    if here().page() > 1 { text(16pt, luma(110), counter(page).display()) }
  })
  set text(21pt)
  set par(spacing: 1em)
  set list(spacing: 1em)
  set enum(spacing: 1em)
  show heading.where(level: 1): it => block(below: 1em, text(38pt, it.body))
  show heading.where(level: 2): it => text(26pt, it.body)
  show table: set align(left)
  show math.equation.where(block: false): box  // so that no line breaks inside one
  show math.equation.where(block: true): it => block(width: 100%, layout(room => {
    noted(text.size * calc.min(1, room.width / measure(it).width))
    fitting(it)
  }))
  let cover = page(align(horizon, [= #sys.inputs.title] + par(course) + par(sys.inputs.author)))
  look(cover + body, code-width: auto)
}
