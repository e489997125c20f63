// What prepare.lua's output calls, and the look of a page.
#let accent = rgb("#00527F")
#let horizontalrule = line(length: 100%)
#let caption(body) = block(width: 100%, inset: (x: 0.4cm), above: 0.5em, align(left, text(0.87em, body)))
#let solutions(body) = block(above: 1.5em, sticky: true, line(length: 100%, stroke: 1.5pt + accent))
#let together(body) = block(breakable: false, width: 100%, above: 1.2em, body)
#let with-next(body) = block(sticky: true, width: 100%, body)
#let note(value) = [#metadata(value) <note>]  // kit/typeset.py collects these
#let sheet(body) = pagebreak(weak: true) + context {
  let start = here().page()
  set text(size: 10pt)
  set par(spacing: 1.1em)
  show table.cell: set text(size: 9.2pt)
  body
  context if here().page() > start { note("a sheet runs on to a second page") }
}
#let anchor(name) = if name != "" [#metadata(name) <anchor>]

// A link to a chapter or a figure, if that is in this file.
#let see(name, body) = context {
  let found = query(<anchor>).find(it => it.value == name)
  if found == none { body } else { link(found.location(), text(accent, body)) }
}

// Figures are drawn 8 inches wide for the full width, and all shrink alike, so their type matches.
#let fitted(file, alt) = box(layout(room => {
  let natural = measure(image(file))
  let pixels = file.match(regex("-w(\\d+)\\."))  // as wide as Jupyter shows it
  let wanted = if pixels == none { natural.width } else { int(pixels.captures.first()) * 0.72pt }
  let width = calc.min(wanted * 0.82, room.width, natural.width * (20cm / natural.height))
  image(file, alt: alt, width: width)
}))

#let picture(name, body) = block(width: 100%, breakable: false, above: 1.1em, below: 1.2em, { anchor(name); align(center, body) })

// A picture on the right, and the words on its left.
#let beside(body) = {
  let parts(are-pictures) = body.at("children", default: (body,)).filter(it => (it.func() == block) == are-pictures).join()
  show math.equation.where(block: false): box  // so that no line breaks inside one
  grid(columns: (1fr, 7.8cm), gutter: 0.4cm, parts(false), parts(true))
}

// A table to write in. A long one has lower rows, so that its sheet stays on one page.
#let ruled(body) = {
  show table: it => if it.columns.at(0) == 1fr { it } else {
    let rows = it.children.len() / it.columns.len() + 1
    let inset = calc.clamp(8.4 / rows - 0.33, 0.45, 0.9) * 1em
    table(columns: it.columns.map(_ => 1fr), inset: (x: 2pt, y: inset), stroke: 0.4pt, align: center, ..it.children)
  }
  body
}

#let look(body, code-width: 100%) = {
  set document(title: sys.inputs.title, author: sys.inputs.author, date: none)
  show sym.parallel: math.scripts
  show sym.bar.v.double: math.scripts
  show regex("[!-~]{41,}"): it => it.text.clusters().join(sym.zws)  // so that it can break at the margin
  set smartquote(enabled: false)
  show heading: set text(accent)
  show link: set text(accent)
  show figure: set block(breakable: true)
  set table(inset: (x: 0.5em, y: 0.38em), stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(190) }))
  show raw.where(block: true): it => block(
    width: code-width, inset: 5pt, breakable: it.lines.len() > 32,
    fill: if it.lang == "python" { luma(243) },
    stroke: if it.lang != "python" { (left: 1pt + luma(170)) },
    align(left, text(0.92em, it)),
  )
  body
}

// A formula that is too wide shrinks to fit.
#let fitting(formula) = layout(room => {
  let width = measure(formula).width
  if width <= room.width { return formula }
  let factor = room.width / width
  if factor < 0.6 { note("page " + str(here().page()) + ": a formula had to shrink until it is hard to read") }
  align(center, scale(factor * 100%, reflow: true, box(width: width, formula)))
})

#let on-paper(body) = {
  set page(paper: sys.inputs.paper, margin: (x: 2cm, y: 2.1cm), footer: context {
    text(8pt, sys.inputs.title + h(1fr) + counter(page).display())
  })
  set text(size: 10.5pt)
  show heading: set block(above: 1.3em, below: 0.8em)
  show heading.where(level: 1): set text(18pt)
  show math.equation.where(block: true): it => block(width: 100%, fitting(it))
  show table: it => {
    set align(left)
    set text(size: if it.columns.len() > 7 and it.children.len() > 60 { 7.5pt } else { 9.2pt })
    block(breakable: it.children.len() > 24 * it.columns.len(), it)
  }
  look(body)
}

#let cover(title, edition) = page(footer: none, {
  text(26pt, accent, strong(title))
  v(-0.3cm)
  text(14pt, if sys.inputs.author == "" { edition } else { sys.inputs.author + " · " + edition })
  v(0.6cm)
  show outline.entry.where(level: 1): it => block(above: 0.8em, sticky: true, strong(it))
  let in-every-chapter = ([Exercises], [What we learned], [Next], [Solutions])
  show outline.entry: it => if it.element.body not in in-every-chapter { it }
  set text(8.8pt)
  set par(leading: 0.46em)
  columns(2, outline(title: none, depth: 2, indent: 1em))
})
