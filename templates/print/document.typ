// Every PDF of the product. Margins, captions and page numbers follow GOST 7.32-2017.
#let data = json(bytes(sys.inputs.data))

#set document(title: data.title)
#set page(paper: "a4", margin: (left: 30mm, right: 15mm, top: 20mm, bottom: 20mm), numbering: "1", number-align: center + bottom)
#set text(font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"), size: 12pt)
#set par(leading: 0.6em, spacing: 0.9em)
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
#show heading: set text(size: 13pt)
#show heading: set block(above: 1.3em, below: 0.8em)
#set figure.caption(separator: [ — ])
#show figure.where(kind: table): set block(breakable: true)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption.where(kind: table): it => block(sticky: true, width: 100%, align(left, it))
#show figure: set block(above: 1.1em, below: 1.1em)

// The font's own superscript digits are too small to read on a photocopy.
#let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".clusters().zip("0123456789−".clusters()).to-dict()
#show regex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+"): it => super(typographic: false, size: 0.75em, it.text.clusters().map(c => raised.at(c)).join())

// A long unbroken run of a student's text would leave the page.
#let breakable(value) = value.replace(regex("\\S{30}"), found => found.text + sym.zws)

#let rich(runs) = for (kind, value) in runs {
  if kind == "math" { eval("$" + value + "$", mode: "markup") }
  else if kind == "overlined" { overline(offset: -0.82em, stroke: 0.7pt, extent: -0.3pt, value) }
  else if kind == "badge" { box(emph(value)) }
  else if kind == "strong" { strong(breakable(value)) }
  else { breakable(value) }
}

#let picture(block) = figure(
  kind: image,
  caption: rich(block.caption),
  context {
    let size = measure(image(bytes(block.svg), format: "svg"))
    image(bytes(block.svg), format: "svg", width: calc.min(165mm, size.width * 0.8, 190mm * (size.width / size.height)))
  },
)

// The header repeats on each page of a long table, and from the second it says that the table goes on.
#let pages-of-table = counter("pages-of-table")
#let continuation(block) = table.cell(colspan: block.wraps.len(), stroke: none, inset: 0pt, align: left, {
  pages-of-table.step()
  context if pages-of-table.get().first() > 1 {
    pad(bottom: 6pt, text(12pt)[#block.continued #counter(figure.where(kind: table)).display()])
  }
})

// With no column of sentences, each gets the width of its values and an equal share of the rest. A long heading may wrap.
// Numbers cannot, so if they need more than the page has, the type gets smaller.
#let fitted(rows) = {
  let needs = array.zip(..rows.slice(0, calc.min(rows.len(), 200))).map(((heading, ..cells)) => calc.max(
    calc.min(measure(strong(rich(heading))).width, 20mm),
    measure(stack(..cells.map(rich))).width,
  ))
  let room = 165mm - 8.1pt * needs.len()
  let scale = calc.min(1, room / calc.max(needs.sum(), 1pt))
  (scale, needs.map(need => need * scale + (165mm - needs.sum() * scale) / needs.len()))
}

#let data-table(block) = std.block(breakable: block.rows.len() > 12, above: 1.1em, below: 1.1em, width: 100%, figure(kind: table, caption: rich(block.caption), {
  set text(size: if block.wraps.len() > 7 and not block.roomy or block.wraps.len() > 12 { 8.5pt } else { 10pt })
  set par(leading: 0.45em)
  pages-of-table.update(0)
  context {
    let (scale, widths) = if block.wraps.contains(true) { (1, block.wraps.map(wraps => if wraps { 1fr } else { auto })) } else { fitted(block.rows) }
    set text(size: scale * 1em)
    table(
      columns: widths,
      stroke: 0.5pt,
      inset: (x: 4pt, y: if block.roomy { 7pt } else { 3.8pt }),
      align: (x, y) => horizon + if y > 0 and block.wraps.at(x) { left } else { center },
      table.header(..if block.rows.len() > 12 { (continuation(block),) }, ..block.rows.first().map(cell => strong(rich(cell)))),
      ..block.rows.slice(1).map(row => row.map(rich)).join(),
    )
  }
}))

#let pairs(rows, value: it => it) = grid(
  columns: (1fr, 1fr),
  column-gutter: 1em,
  row-gutter: 0.6em,
  ..rows.map(((name, content)) => (rich(name), value(rich(content)))).join(),
)

#let signatures(block) = std.block(above: 2em, breakable: false, grid(
  columns: (auto, 50mm, 1fr),
  column-gutter: 1em,
  row-gutter: 1.3em,
  ..block.rows.map(((role, name)) => (
    rich(role),
    pad(top: 0.8em, stack(spacing: 2pt, line(length: 100%, stroke: 0.5pt), align(center, text(8pt, block.hint)))),
    rich(name),
  )).join(),
))

#let cards(block) = grid(
  columns: 1fr,
  inset: if block.cards.len() > 1 { 3mm } else { 0mm },
  stroke: if block.cards.len() > 1 { (thickness: 0.5pt, dash: "dashed") },
  ..block.cards.map(((words, code)) => grid.cell(breakable: false, grid(
    columns: (1fr, 23mm),
    column-gutter: 4mm,
    align: horizon,
    text(10.5pt, rich(words)),
    image(bytes(code), format: "svg", width: 23mm),
  ))),
)

#let draw(block, following) = {
  let kind = block.kind
  if kind == "Heading" { heading(rich(block.text)) }
  else if kind == "Paragraph" { std.block(sticky: following in ("Formula", "Note"), par(rich(block.text))) }
  else if kind == "Note" { std.block(width: 100%, stroke: (left: 1.5pt), inset: (left: 8pt, y: 3pt), rich(block.text)) }
  else if kind == "Formula" {
    // Inline, so that a long formula wraps, but in display style.
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    pad(left: 5mm, par(leading: 0.7em, math.equation(math.display(eval(block.source, mode: "math").body))))
  }
  else if kind == "Facts" { pairs(block.rows) }
  else if kind == "Results" { std.block(width: 100%, stroke: 0.8pt, inset: 8pt, breakable: false, pairs(block.rows, value: strong)) }
  else if kind == "Table" { data-table(block) }
  else if kind == "Drawing" or kind == "Chart" { picture(block) }
  else if kind == "Cards" { cards(block) }
  else if kind == "Signatures" { signatures(block) }
  else if kind == "TitleBlock" {
    set align(center)
    if block.organisation.len() > 0 { std.block(below: 1.6em, block.organisation.map(rich).join(linebreak())) }
    std.block(text(15pt, strong(rich(block.title))))
    std.block(below: 1.4em, text(13pt, rich(block.subtitle)))
  }
}

#for sheet in data.sheets {
  pagebreak(weak: true)
  counter(page).update(1)
  counter(figure.where(kind: table)).update(0)
  counter(figure.where(kind: image)).update(0)
  set text(lang: sheet.language)
  show figure.where(kind: table): set figure(supplement: sheet.table)
  show figure.where(kind: image): set figure(supplement: sheet.figure)
  for (block, following) in sheet.blocks.zip(sheet.blocks.slice(1) + ((kind: none),)) { draw(block, following.kind) }
}
