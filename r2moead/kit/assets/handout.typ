// Follows page.typ, and lays a lecture's handout out in two columns.
// `letters` gives their size in each picture, in points.
#let LEGIBLE = 7.5  // points
#let boxed(body) = block(width: 100%, breakable: false, inset: 8pt, radius: 3pt, fill: luma(243), stroke: 0.6pt + accent, body)
#let across(body) = place(auto, scope: "parent", float: true, clearance: 1em, block(width: 100%, align(left, body)))

// A picture keeps its letters legible. If it is then too wide for a column, it is set across the page.
#let fitted(file, alt) = box(layout(room => {
  let natural = measure(image(file))
  let least = natural.width * LEGIBLE / letters.at(file)
  if least > room.width and room.width < page.width / 2 {
    counter(<wide>).display(before => emph[See picture #(before + 1), across the page.])
    [#metadata((file, alt)) <wide>]
  } else {
    if least > room.width { note("page " + str(here().page()) + ": a picture is too wide for its letters to be legible") }
    let wanted = calc.max(least, natural.width * (6.8cm / natural.height))
    image(file, alt: alt, width: calc.min(room.width, wanted))
  }
}))

#let on-one-sheet(course, body) = {
  set page(paper: sys.inputs.paper, margin: (x: 1.5cm, y: 1.4cm), columns: 2)
  set columns(gutter: 0.8cm)
  set text(10.8pt)
  set par(spacing: 0.85em, leading: 0.55em)
  show heading: set text(12pt)
  show heading: set block(above: 1.15em, below: 0.6em)
  show table: set text(9.8pt)
  show table: set align(left)
  show math.equation.where(block: true): it => block(width: 100%, fitting(it))
  place(top, scope: "parent", float: true, clearance: 1em, block(width: 100%, {
    text(10pt, luma(70), course + h(1fr) + sys.inputs.author)
    block(above: 0.6em, below: 0.6em, text(18pt, accent, strong(sys.inputs.title)))
    line(length: 100%, stroke: 1.2pt + accent)
  }))
  context if counter(page).final().first() > 2 { note("it takes more than the two sides of one sheet") }
  look(body)
  context for (i, wide) in query(<wide>).enumerate(start: 1) {
    across([*Picture #i*] + align(center, fitted(..wide.value)))
  }
}
