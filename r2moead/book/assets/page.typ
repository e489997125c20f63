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
#set table(inset: (x: 4pt, y: 3pt), stroke: (_, y) => (bottom: 0.3pt + luma(190)))
#show table: it => {
  set align(left)
  set text(size: if it.columns.len() > 7 { 6.8pt } else { 8.5pt })
  it
}
#let horizontalrule = line(length: 100%)
