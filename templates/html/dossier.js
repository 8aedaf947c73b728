// Adds search and sorting to the long tables. Without it, they show every row in the list's order.
"use strict";

const ROWS_AT_FIRST = 100;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function enhance(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows].map((row) => ({
    row,
    text: [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase(),
  }));
  if (rows.length < 2) return;
  const search = element("input", { type: "search", placeholder: {{ say_in_js("frame.search.label") }}, ariaLabel: {{ say_in_js("frame.search.label") }} });
  const count = element("span", { role: "status" });
  const more = element("button", { type: "button" }, {{ say_in_js("frame.search.show_all") }});
  let most = ROWS_AT_FIRST;

  function show() {
    const words = search.value.toLowerCase().split(/\s+/);
    let found = 0;
    for (const { row, text } of rows) {
      row.hidden = !words.every((word) => text.includes(word));
      if (!row.hidden) found += 1;
      row.classList.toggle("beyond", found > most); // still printed
    }
    count.textContent = found > most ? {{ say_in_js("frame.search.first", shown="most", found="found") }} : {{ say_in_js("frame.search.found", found="found", rows="rows.length") }};
    more.hidden = found <= most;
  }

  function sortBy(header) {
    const direction = header.ariaSort === "ascending" ? -1 : 1;
    const collator = new Intl.Collator({{ say_in_js("frame.language") }}, { numeric: true });
    const compare = (one, other) => {
      const cells = [one, other].map(({ row }) => row.cells[header.cellIndex]);
      const [a, b] = cells.map((cell) => cell.querySelector("data"));
      return a && b ? a.value - b.value : collator.compare(...cells.map((cell) => cell.textContent));
    };
    for (const other of header.parentNode.cells) other.ariaSort = null;
    header.ariaSort = direction > 0 ? "ascending" : "descending";
    rows.sort((one, other) => direction * compare(one, other));
    body.append(...rows.map(({ row }) => row));
    show();
  }

  for (const header of table.tHead.rows[0].cells) {
    header.replaceChildren(element("button", { type: "button" }, header.textContent));
    header.addEventListener("click", () => sortBy(header));
  }
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    most = Infinity;
    show();
  });
  table.parentNode.before(element("div", { className: "tools" }, search, count, more));
  show();
}

document.querySelectorAll("table.searchable").forEach(enhance);
