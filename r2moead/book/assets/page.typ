#set document(title: sys.inputs.title)
#set page(paper: "a4", margin: (x: 2cm, y: 2.1cm), footer: context {
  text(8pt, sys.inputs.title + h(1fr) + counter(page).display())
})
#set text(size: 10.5pt)
#set smartquote(enabled: false)
#show heading: set block(above: 1.3em, below: 0.8em)
#show raw.where(block: true): it => block(
  width: 100%, inset: 5pt, fill: if it.lang == "python" { luma(244) }, text(7.6pt, it),
)
#show figure: set block(breakable: true)
#set table(inset: (x: 4pt, y: 0.45em), stroke: (_, y) => (bottom: 0.3pt + luma(190)))
#show table: it => {
  set align(left)
  let large = it.children.len() > 130
  set text(size: if large { 7.5pt } else { 9.5pt })
  block(breakable: large, it)
}
#let horizontalrule = line(length: 100%)
