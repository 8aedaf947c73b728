// Sets dossier.json, which report/formats/pdf.py writes. Its strings are shown, never evaluated.
// The margins and the sizes of table text go with the measures in pdf_measures.py.
#let data = json("dossier.json")

#let ink = rgb("#1b1f24")
#let quiet = rgb("#4a525c")
#let accent = rgb("#1d4f8c")
#let amber = rgb("#a85a00")
#let wash = rgb("#eef3f9")
#let hairline = 0.4pt + rgb("#c3c9d1")
#let fonts = ("Libertinus Serif", ..data.fonts, "New Computer Modern Math", "DejaVu Sans Mono")
#let words = data.words
#let volume = if data.volumes.len() > 1 { data.volumes.at(data.number - 1) }

#set document(title: data.title, date: datetime(..data.date))
#set text(font: fonts, size: 9.5pt, fill: ink, lang: words.language, region: words.region, ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set list(spacing: 0.65em)
#set page(paper: "a4", margin: (x: 42pt, top: 62pt, bottom: 48pt), header-ascent: 10pt)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 2): set text(size: 11.5pt, fill: accent)
#show heading.where(level: 2): set block(above: 12pt, below: 6pt)
#show heading.where(level: 3): set text(size: 9.5pt)
#show heading.where(level: 3): set block(above: 9pt, below: 5pt)

#let bar(span) = box(width: 60pt, height: 6pt, {
  place(rect(width: span.length * 100%, height: 100%, fill: rgb("#8fadd1")))
  if span.mark != none {
    place(dx: span.mark * 100%, dy: -2pt, line(angle: 90deg, length: 10pt, stroke: 1pt + ink))
  }
})

// A link within this volume, a reference to another, or plain text if the PDF lacks the place.
#let reference(targets, body) = {
  // No closure here: Typst would hash all of the data that it holds, for every link.
  let target = none
  for it in targets.rev() { if it in data.places { target = it } }
  if target == none { body }
  else if data.places.at(target) == data.number { link(label(target), text(fill: accent, body)) }
  else [#body #text(size: 0.85em, fill: quiet, data.volumes.at(data.places.at(target) - 1).reference)]
}

// A string, the pieces of one between which a line may break, or a span.
#let inline(it) = {
  if type(it) == str { it }
  else if type(it) == array { it.join(box()) }
  else if it.kind == "spans" { it.spans.map(inline).join() }
  else if it.kind == "Strong" { strong(inline(it.text)) }
  else if it.kind == "Link" { reference(it.targets, inline(it.text)) }
  else if it.kind == "Bar" { bar(it) }
  else {
    let code = text(font: ("DejaVu Sans Mono", ..fonts), size: 0.75em, fill: quiet, inline(it.text))
    if type(it.text) == str and it.text.starts-with("--") { box(code) } else { code } // a flag stays whole
  }
}

#let titled(body, level, target) = {
  let it = heading(level: level, bookmarked: level < 3, body)
  if target == none { it } else [#it#label(target)]
}

#let callout(tone, body) = block(
  width: 100%,
  inset: (x: 8pt, y: 5.5pt),
  spacing: 6pt,
  fill: (answer: wash, caution: rgb("#fdf6ea"), note: none).at(tone),
  stroke: (left: 2.5pt + (answer: accent, caution: amber, note: hairline.paint).at(tone)),
  text(size: if tone == "answer" { 10.5pt } else { 9.5pt }, body),
)

#let bullets(it) = {
  let items = it.items.map(inline)
  if not it.halves { return list(..items) }
  let halves = items.chunks(calc.ceil(items.len() / 2))
  grid(columns: (1fr, 1fr), gutter: 9pt, ..halves.map(half => list(..half)))
}

// Cells for a grid of so many columns. One that is as wide as the grid starts a row.
#let in-rows(cells, columns) = {
  let taken = 0
  for cell in cells {
    let gap = if cell.colspan > 1 { calc.rem-euclid(-taken, columns) } else { 0 }
    taken += gap + cell.colspan
    ([],) * gap + (cell,)
  }
}

#let fields(pairs) = block(above: 9pt, below: 9pt, grid(
  columns: (1fr,) * 4,
  column-gutter: 10pt,
  row-gutter: 7pt,
  ..in-rows(pairs.map(it => grid.cell(colspan: if it.wide { 4 } else { 1 }, breakable: it.wide)[
    #text(size: 7.5pt, fill: quiet, inline(it.texts.first()))\ #inline(it.texts.last())
  ]), 4),
))

// A task takes two lines of a table, the second for its reason. Its id holds them together.
#let with-reason(cells) = (
  table.cell(rowspan: 2, cells.first()),
  ..cells.slice(1, -1).map(it => table.cell(stroke: (bottom: none), inset: (bottom: 1.5pt), it)),
  table.cell(
    colspan: cells.len() - 2,
    stroke: (top: none),
    inset: (top: 2pt),
    text(size: 7.5pt, fill: quiet, cells.last()),
  ),
)

#let tabulated(it) = {
  set text(size: 8pt)
  set par(leading: 0.42em)
  set table.cell(breakable: it.splits)
  let marked = it.rows.map(row => row.marked)
  let lines = if it.reasons { 2 } else { 1 }
  let rows = it.rows.map(row => row.cells.map(inline))
  block(above: 7pt, below: 9pt, breakable: not it.whole, table(
    columns: it.widths.map(width => width * 1pt),
    inset: (x: 3.5pt, y: 3pt),
    align: range(it.widths.len()).map(x => if x in it.numeric { right } else { left }),
    fill: if true in marked { (_, y) => if y > 0 and marked.at(calc.quo(y - 1, lines)) { wash } },
    stroke: (x: none, y: hairline),
    table.header(
      ..it.columns.map(title => table.cell(
        stroke: (top: none, bottom: 0.8pt + ink),
        align(bottom, strong(inline(title))),
      )),
    ),
    ..(if it.reasons { rows.map(with-reason) } else { rows }).flatten(),
  ))
}

#let drawn(figure) = block(breakable: false, width: 100%, {
  align(center, image(bytes(figure.svg), format: "svg", width: figure.width * 1pt))
  block(above: 4pt, text(size: 8pt, fill: quiet, inline(figure.caption)))
})

#let gallery(figures) = block(above: 7pt, below: 9pt, grid(
  columns: (1fr, 1fr),
  gutter: 9pt,
  ..in-rows(
    figures.map(it => grid.cell(colspan: if it.half { 1 } else { 2 }, breakable: false, drawn(it))),
    2,
  ),
))

// A section starts on the sheet in hand if there is room for its opening.
#let title(it, room: 150pt) = {
  place.flush()
  block(above: 24pt, below: 0pt, breakable: false, height: room, width: 100%, {
    [#metadata((running: it.running, continued: it.continued))<section>]
  })
  v(-room)
  block(above: 0pt, below: 8pt, sticky: true, width: 100%, stroke: (top: 1.2pt + accent), inset: (top: 8pt), {
    titled(inline(it.title), 1, it.target)
    if it.subtitle != "" { block(above: 7pt, text(size: 11.5pt, fill: quiet, inline(it.subtitle))) }
  })
}

#let set-block(it) = {
  if it.kind == "Title" { title(it) }
  else if it.kind == "Heading" { titled(inline(it.text), it.level, it.target) }
  else if it.kind == "Paragraph" { block(sticky: it.leads, inline(it.text)) }
  else if it.kind == "Callout" { callout(it.tone, inline(it.text)) }
  else if it.kind == "Bullets" { bullets(it) }
  else if it.kind == "Fields" { fields(it.pairs) }
  else if it.kind == "Table" { tabulated(it) }
  else { gallery(it.figures) }
}

// A heading that is paired on the left stands, with its drawing, beside the next two blocks.
// One that floats waits, with its drawing, for a sheet with room.
#let set-blocks(blocks) = {
  let index = 0
  while index < blocks.len() {
    if blocks.at(index).at("paired", default: none) == "left" {
      let halves = blocks.slice(index, count: 4).map(set-block).chunks(2).map(it => it.join())
      block(above: 12pt, breakable: false, grid(columns: (1fr, 1fr), gutter: 9pt, ..halves))
      index += 4
    } else if blocks.at(index).at("floats", default: false) {
      place(bottom, float: true, block(width: 100%, blocks.slice(index, count: 2).map(set-block).join()))
      index += 2
    } else {
      set-block(blocks.at(index))
      index += 1
    }
  }
}

#let simulated-label = block(
  width: 100%,
  inset: 3pt,
  stroke: (paint: amber, thickness: 0.8pt, dash: "dashed"),
  align(center, strong(words.simulated)),
)

// The section in which this sheet starts.
#let running-title = context {
  let earlier = query(selector(<section>).before(here()))
  let next = query(selector(<section>).after(here())).at(0, default: none)
  let start = if next != none { next.location().position() }
  if start != none and start.page == here().page() and start.y < 70pt { next.value.running }
  else if earlier != () { earlier.last().value.continued }
}

#let sheets(running, simulated, sideways: false, body) = page(
  flipped: sideways,
  header: {
    set text(size: 8pt)
    set block(spacing: 3.5pt)
    grid(columns: (1fr, auto), gutter: 12pt, strong(data.running.programme), strong(running))
    line(length: 100%, stroke: 0.5pt + ink)
    if simulated { simulated-label }
  },
  footer: text(size: 8pt, fill: quiet, grid(
    columns: (1fr, auto, 1fr),
    align: (left, center, right),
    words.edition,
    words.caveat,
    context {
      let numbers = (page: here().page(), pages: counter(page).final().first())
      if volume != none [#volume.name · ]
      words.page_number.map(((is-field, it)) => if is-field { str(numbers.at(it)) } else { it }).join()
    },
  )),
  body,
)

// The cover
#sheets("", data.simulated, {
  v(30pt)
  if data.logo != none { image(data.logo, width: 190pt, height: 70pt, fit: "contain") }
  v(1fr)
  text(size: 13pt, fill: accent, words.heading)
  block(above: 14pt, below: 18pt, text(size: 25pt, weight: "bold", inline(data.programme)))
  if volume != none {
    block(below: 14pt, text(size: 14pt)[#strong(volume.name) #h(8pt) #inline(volume.span)])
  }
  line(length: 100%, stroke: 1.2pt + accent)
  set text(size: 11.5pt)
  for paragraph in data.cover { block(inline(paragraph)) }
  v(18pt)
  grid(
    columns: (110pt, 1fr),
    row-gutter: 9pt,
    ..data.particulars.map(((name, value)) => (text(fill: quiet, name), inline(value))).join(),
  )
  v(2fr)
  callout("note")[
    #words.purpose #strong(words.not_approved)
  ]
})

#let entry(target, title, note) = block(spacing: 6.5pt, link(label(target), grid(
  columns: (1fr, 24pt),
  align: (left, right + bottom),
  [#title#h(8pt)#note #box(width: 1fr, text(fill: quiet, repeat(gap: 3pt)[.]))],
  context str(locate(label(target)).page()),
)))

#sheets(words.contents, data.simulated, {
  titled(words.contents, 1, none)
  v(6pt)
  for section in data.heads {
    if section.listed { entry(section.target, strong(inline(section.title)), none) }
    else { entry(section.target, h(12pt) + inline(section.title), inline(section.subtitle)) }
  }
  if data.signers != none { entry("#signatures", strong(words.signatures), none) }
  if volume != none {
    titled(words.volumes, 2, none)
    grid(
      columns: (auto, 1fr, auto),
      gutter: 7pt,
      ..data.volumes.map(it => {
        let cells = (it.name, inline(it.span), it.file)
        if it == volume { cells.map(strong) } else { cells }
      }).flatten(),
    )
  }
})

#let signatures() = {
  let name = words.signatures
  title(
    (title: name, running: name, continued: name, subtitle: "", target: "#signatures"),
    room: calc.min(380pt, 130pt + 65pt * data.signers.len()),
  )
  callout("caution")[
    #strong(words.not_approved) #words.sheet
  ]
  [#words.roles]
  table(
    columns: (1.25fr, 1.2fr, 1.5fr, 0.7fr),
    inset: 7pt,
    stroke: 0.5pt + quiet,
    table.header(..words.columns.map(strong)),
    ..data.signers.map(it => (
      table.cell(breakable: false, {
        strong(inline(it.role))
        block(above: 6pt, text(size: 8.5pt, fill: quiet, it.signs))
        v(16pt)
      }),
      [], [], [],
    )).flatten(),
  )
}

#for (index, run) in data.runs.enumerate(start: 1) {
  sheets(running-title, run.simulated, sideways: run.sideways, {
    set-blocks(run.blocks)
    if index == data.runs.len() and data.signers != none { signatures() }
  })
}
