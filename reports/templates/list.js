// What all pages share: a list to sort and filter, and a dialog for one of its rows.
//
// Names come from users. They reach the page only as text nodes and attribute values, never as
// markup. Only one page of rows is in the document at a time, so a long list stays quick.

const ROWS_ON_A_PAGE = 100;

const data = JSON.parse(document.getElementById("data").textContent);

function byId(id) {
  return document.getElementById(id);
}

// Children are elements or plain text.
function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function button(text, onclick) {
  return element("button", {type: "button", onclick}, text);
}

const countFormat = new Intl.NumberFormat("en", {maximumFractionDigits: 3});
const realFormat = new Intl.NumberFormat("en", {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});

// `kind` is "seconds" or "count". A missing number is null.
function showNumber(value, kind) {
  if (value === null) return "-";
  return (kind === "seconds" ? realFormat : countFormat).format(value);
}

// A table of which the first column is text. `lines` holds a list of cells for each line.
function plainTable(headings, lines) {
  const line = (tag, cells) => element("tr", {},
    ...cells.map((cell, i) => element(tag, {className: i ? "" : "text"}, cell)));
  const body = element("tbody");
  for (const cells of lines) body.append(line("td", cells));
  const table = element("table", {}, element("thead", {}, line("th", headings)), body);
  return element("div", {className: "wide"}, table);
}

function showDetail(title, parts) {
  byId("detail-title").textContent = title;
  byId("detail-body").replaceChildren(...parts);
  if (!byId("detail").open) byId("detail").showModal();
}

// A column of the list that shows the text `textOf(row)`, and sorts by it.
function nameColumn(label, textOf, style = "") {
  const className = `text name ${style}`;
  return {
    group: "",
    label,
    isText: true,
    key: textOf,
    cell: row => element("td", {className}, element("span", {}, textOf(row))),
  };
}

// A row passes if it has every word of the filter, and none of those that start with a minus.
function filterOf(text) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const isRefusal = word => word.length > 1 && word.startsWith("-");
  return rowText =>
    words.every(word => isRefusal(word) ? !rowText.includes(word.slice(1)) : rowText.includes(word));
}

// A row without a key goes last in either direction.
function sortedRows(rows, column, sign) {
  const compareTexts = new Intl.Collator("en", {numeric: true}).compare;
  const compareNumbers = (a, b) => (a > b) - (a < b);
  const compare = column.isText ? compareTexts : compareNumbers;
  const keyed = rows.map(row => ({row, key: column.key(row)}));
  keyed.sort((a, b) => {
    if (a.key === null || b.key === null) return (a.key === null) - (b.key === null);
    return sign * compare(a.key, b.key);
  });
  return keyed.map(entry => entry.row);
}

// The options are:
//   rows, noun      the rows, and what to call them
//   textOf(row)     what the filter searches
//   measures        the names to choose from, and `measure`, the one that is chosen at first
//   views           [{label, includes(row, measure)}], which cut the list down
//   columnsFor(measure)
//                   [{group, label, isText, key(row), cell(row)}], as many for every measure
class List {
  constructor(options) {
    this.options = options;
    this.rows = options.rows;
    this.texts = new Map();
    this.sorting = null;

    byId("measure").append(...options.measures.map(name => new Option(name)));
    if (options.measures.includes(options.measure)) byId("measure").value = options.measure;
    byId("view").append(...options.views.map(view => new Option(view.label)));
    byId("measure").onchange = () => this.arrange();
    byId("view").onchange = () => this.choose();
    byId("filter").oninput = () => this.choose();
    byId("previous").onclick = () => this.showFrom(this.first - ROWS_ON_A_PAGE);
    byId("next").onclick = () => this.showFrom(this.first + ROWS_ON_A_PAGE);
    this.arrange();
  }

  sortBy(position) {
    const wasAscending = this.sorting?.position === position && this.sorting.sign > 0;
    this.sorting = {position, sign: wasAscending ? -1 : 1};
    this.arrange();
    byId("list").tHead.querySelector("[aria-sort] button").focus({preventScroll: true});
  }

  // Follows a change of the measure or of the order.
  arrange() {
    this.columns = this.options.columnsFor(byId("measure").value);
    if (this.sorting) {
      this.rows = sortedRows(this.rows, this.columns[this.sorting.position], this.sorting.sign);
    }
    byId("list").tHead.replaceChildren(this.groupLine(), this.headingLine());
    this.choose();
  }

  groupLine() {
    const line = element("tr", {className: "groups"});
    this.columns.forEach((column, i) => {
      if (i && column.group === this.columns[i - 1].group) line.lastChild.colSpan++;
      else line.append(element("th", {textContent: column.group}));
    });
    return line;
  }

  headingLine() {
    const headings = this.columns.map((column, position) => {
      const heading = element("th", {className: column.isText ? "text" : ""},
        button(column.label, () => this.sortBy(position)));
      if (this.sorting?.position === position) {
        heading.setAttribute("aria-sort", this.sorting.sign > 0 ? "ascending" : "descending");
      }
      return heading;
    });
    return element("tr", {}, ...headings);
  }

  textOf(row) {
    if (!this.texts.has(row)) this.texts.set(row, this.options.textOf(row).toLowerCase());
    return this.texts.get(row);
  }

  // Follows a change of the filter or of the view.
  choose() {
    const filter = byId("filter").value;
    const passes = filterOf(filter);
    const view = this.options.views[byId("view").selectedIndex];
    const measure = byId("measure").value;
    this.chosen = this.rows.filter(
      row => (!filter || passes(this.textOf(row))) && view.includes(row, measure));
    this.showFrom(0);
  }

  showFrom(first) {
    this.first = first;
    const shown = this.chosen.slice(first, first + ROWS_ON_A_PAGE);
    const lines = shown.map(row => element("tr", {}, ...this.columns.map(({cell}) => cell(row))));
    byId("list").tBodies[0].replaceChildren(...lines);

    const end = first + shown.length;
    const range = shown.length ? `${showNumber(first + 1)} to ${showNumber(end)}` : "0";
    byId("count").textContent = `${range} of ${showNumber(this.chosen.length)} ${this.options.noun}`;
    byId("previous").disabled = first === 0;
    byId("next").disabled = end === this.chosen.length;
  }
}
