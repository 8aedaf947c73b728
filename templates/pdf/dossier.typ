// Sets dossier.json, which report/formats/pdf.py writes. Its strings are shown, never evaluated.
// The margins and the sizes of table text go with the measures in pdf_layout.py.
#let data = json("dossier.json")

#let ink = rgb("#1b1f24")
#let quiet = rgb("#4a525c")
#let accent = rgb("#1d4f8c")
#let amber = rgb("#a85a00")
#let wash = rgb("#eef3f9")
#let hairline = 0.4pt + rgb("#c3c9d1")
#let fonts = ("Libertinus Serif", ..data.fonts, "New Computer Modern Math", "DejaVu Sans Mono")
#let words = data.words

#set document(title: data.title, date: datetime(..data.date))
#set text(font: fonts, size: 10pt, fill: ink, lang: words.language, region: words.region, ligatures: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(spacing: 0.65em)
#set page(paper: "a4", margin: (x: 48pt, top: 72pt, bottom: 56pt), header-ascent: 14pt)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set text(size: 12.5pt, fill: accent)
#show heading.where(level: 2): set block(above: 16pt, below: 8pt)
#show heading.where(level: 3): set text(size: 10pt)
#show heading.where(level: 3): set block(above: 11pt, below: 6pt)

#let bar(span) = box(width: 60pt, height: 6pt, {
  place(rect(width: span.length * 100%, height: 100%, fill: rgb("#8fadd1")))
  if span.mark != none {
    place(dx: span.mark * 100%, dy: -2pt, line(angle: 90deg, length: 10pt, stroke: 1pt + ink))
  }
})

// A string, the pieces of one between which a line may break, or a span.
#let inline(it) = {
  if type(it) == str { it }
  else if type(it) == array { it.join(box()) }
  else if it.kind == "spans" { it.spans.map(inline).join() }
  else if it.kind == "Strong" { strong(inline(it.text)) }
  else if it.kind == "Link" { link(label(it.target), text(fill: accent, inline(it.text))) }
  else if it.kind == "Bar" { bar(it) }
  else { text(font: ("DejaVu Sans Mono", ..fonts), size: 6.5pt, fill: quiet, inline(it.text)) }
}

#let titled(body, level, target) = {
  let it = heading(level: level, bookmarked: level < 3, body)
  if target == none { it } else [#it#label(target)]
}

#let callout(tone, body) = block(
  width: 100%,
  inset: (x: 9pt, y: 7pt),
  fill: (answer: wash, caution: rgb("#fdf6ea"), note: none).at(tone),
  stroke: (left: 2.5pt + (answer: accent, caution: amber, note: hairline.paint).at(tone)),
  text(size: if tone == "answer" { 11.5pt } else { 10pt }, body),
)

#let fields(pairs) = block(above: 11pt, below: 11pt, grid(
  columns: (1fr, 1fr, 1fr),
  column-gutter: 12pt,
  row-gutter: 8pt,
  ..pairs.map(((name, value)) => [#text(size: 8pt, fill: quiet, inline(name))\ #inline(value)]),
))

#let tabulated(it) = {
  set text(size: 8.5pt)
  set par(leading: 0.45em)
  set table.cell(breakable: it.splits)
  block(above: 9pt, below: 11pt, table(
    columns: it.widths.map(width => width * 1pt),
    inset: (x: 4pt, y: 3.8pt),
    align: range(it.widths.len()).map(x => if x in it.numeric { right } else { left }),
    fill: if it.marked != () { (_, y) => if y - 1 in it.marked { wash } },
    stroke: (x: none, y: hairline),
    table.header(
      ..it.columns.map(title => table.cell(
        stroke: (top: none, bottom: 0.8pt + ink),
        align(bottom, strong(inline(title))),
      )),
    ),
    ..it.cells.map(inline),
  ))
}

#let drawn(figure) = block(breakable: false, width: 100%, {
  align(center, image(bytes(figure.svg), format: "svg", width: figure.width * 1pt))
  block(above: 4pt, text(size: 8.5pt, fill: quiet, inline(figure.caption)))
})

#let gallery(figures) = block(above: 9pt, below: 11pt, grid(
  columns: (1fr, 1fr),
  gutter: 9pt,
  ..figures.map(it => grid.cell(colspan: if it.half { 1 } else { 2 }, breakable: false, drawn(it))),
))

#let set-block(it) = {
  if it.kind == "Heading" { titled(inline(it.text), it.level, it.target) }
  else if it.kind == "Paragraph" { block(sticky: it.leads, inline(it.text)) }
  else if it.kind == "Callout" { callout(it.tone, inline(it.text)) }
  else if it.kind == "Bullets" { list(..it.items.map(inline)) }
  else if it.kind == "Fields" { fields(it.pairs) }
  else if it.kind == "Table" { tabulated(it) }
  else { gallery(it.figures) }
}

#let simulated-label = block(
  width: 100%,
  inset: 3.5pt,
  stroke: (paint: amber, thickness: 0.8pt, dash: "dashed"),
  align(center, strong(words.simulated)),
)

#let sheets(running, simulated, sideways: false, body) = page(
  flipped: sideways,
  header: {
    set text(size: 8.5pt)
    set block(spacing: 4pt)
    grid(
      columns: (1fr, auto),
      gutter: 12pt,
      strong(data.running.programme),
      words.edition,
    )
    line(length: 100%, stroke: 0.8pt + ink)
    if simulated { simulated-label }
  },
  footer: text(size: 8.5pt, fill: quiet, grid(
    columns: (1fr, auto, 1fr),
    align: (left, center, right),
    running,
    words.caveat,
    context {
      let numbers = (page: here().page(), pages: counter(page).final().first())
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
  for section in data.sections {
    if section.listed { entry(section.target, strong(inline(section.title)), none) }
    else { entry(section.target, h(12pt) + inline(section.title), inline(section.subtitle)) }
  }
  if data.signers != none { entry("#signatures", strong(words.signatures), none) }
})

#for section in data.sections {
  for (index, run) in section.runs.enumerate() {
    sheets(section.running, section.simulated, sideways: run.sideways, {
      if index == 0 {
        titled(inline(section.title), 1, section.target)
        if section.subtitle != "" {
          block(below: 12pt, text(size: 12pt, fill: quiet, inline(section.subtitle)))
        }
      }
      run.blocks.map(set-block).join()
    })
  }
}

#let signatures() = sheets(words.signatures, data.simulated, {
  titled(words.signatures, 1, "#signatures")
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
})

#if data.signers != none { signatures() }
