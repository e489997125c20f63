// Follows page.typ, and replaces what differs on a screen. Each slide notes its smallest letters.
#let fitted(file, alt) = box(image(file, alt: alt))
#let anchor(name) = none
#let noted(size) = context note((slide: here().page(), points: size / 1pt))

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
#let spoken(body, largest) = layout(room => {
  let sized(size) = block(width: room.width, { set text(size); body })
  let sizes = range(largest, 7, step: -1).map(points => points * 1pt)
  let fits = sizes.find(size => measure(sized(size)).height <= room.height)
  noted(if fits == none { 7pt } else { fits })
  sized(if fits == none { 7pt } else { fits })
})

#let slide(beside, letters, title, ..rest) = page({
  let (words, exhibit, ..) = rest.pos() + (none, none)
  let titled(body) = grid(columns: 1fr, rows: (auto, 1fr), gutter: 0.6cm, title, body)
  if words == none {
    align(horizon, title)
  } else if exhibit == none {
    titled(align(horizon, spoken(words, 26)))
  } else if beside {
    let left = titled(align(horizon, spoken(words, 22)))
    grid(columns: (1fr, 420pt), rows: 1fr, gutter: 14pt, left, shown(exhibit, letters))
  } else {
    titled(grid(columns: 1fr, rows: (auto, 1fr), gutter: 0.5cm, words, shown(exhibit, letters)))
  }
})

#let on-slides(body) = {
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
  look(body, code-width: auto)
}
