// The list with a row for each file and the variants side by side, and the way from a point of a
// scatter plot to its run. harness/report/files.c writes the data.

// A figure that varies from run to run counts as different only past this factor.
const NOISE_FACTOR = 1.1;

// A point of a scatter plot is picked from this many pixels away.
const REACH = 10;

const files = data.files.map(([suite, name, cells, findings]) => ({
  suite,
  name,
  findings,
  cells: cells.map(cell => cell && new Cell(cell)),
}));

function figureOf(file, position, measure) {
  return file.cells[position]?.measured(measure) ?? null;
}

// The other's figure over the base's, or null unless both have one.
function ratioOf(file, pair, measure) {
  const base = figureOf(file, pair.base, measure);
  const other = figureOf(file, pair.other, measure);
  if (base === null || other === null) return null;
  return base === other ? 1 : other / base;
}

function showRatio(ratio) {
  if (ratio === null) return "-";
  return ratio === Infinity ? "from 0" : `${realFormat.format(ratio)}x`;
}

function isNoisy(measure) {
  return fields.get(measure)?.kind === "seconds" || /^peak_rss_kb$|instructions$/.test(measure);
}

function isDifference(ratio, measure) {
  const tolerance = isNoisy(measure) ? NOISE_FACTOR : 1;
  return ratio !== null && (ratio > tolerance || ratio < 1 / tolerance);
}

// A comparison sets only old against new. A report sets every variant against every other.
function outcomesDiffer(file) {
  const outcomeAt = position => file.cells[position]?.outcome;
  if (!data.isComparison) return file.cells.some(cell => cell?.outcome !== outcomeAt(0));
  return data.pairs.some(pair => outcomeAt(pair.base) !== outcomeAt(pair.other));
}

function anythingDiffers(file, measure) {
  if (outcomesDiffer(file)) return true;
  return data.pairs.some(pair => isDifference(ratioOf(file, pair, measure), measure));
}

// A cell of the list that opens a run.
function runCell(file, position, text, style = "") {
  const cell = file.cells[position];
  if (!cell) return element("td", {className: style}, "-");
  return element("td", {className: `${style} ${cell.grade}`},
    button(text, () => showRun(file, position)));
}

function ratioColumn(pair, measure, group, label) {
  const key = file => ratioOf(file, pair, measure);
  const cell = file => {
    const ratio = key(file);
    const className = isDifference(ratio, measure) ? "differs" : "alike";
    return element("td", {className}, showRatio(ratio));
  };
  return {group, label, key, cell};
}

function variantColumns(position, measure) {
  const group = data.columns[position].label;
  const outcomeOf = file => file.cells[position]?.outcome ?? null;
  const figure = file => figureOf(file, position, measure);
  const columns = [{
    group,
    label: "outcome",
    isText: true,
    key: outcomeOf,
    cell: file => runCell(file, position, outcomeOf(file), "text outcome"),
  }];
  if (!measure) return columns;

  const figureText = file => showNumber(figure(file), fields.get(measure).kind);
  columns.push({
    group,
    label: measure,
    key: figure,
    cell: file => runCell(file, position, figureText(file)),
  });
  const hasOneBase = data.pairs.every(pair => pair.base === data.pairs[0].base);
  for (const pair of data.pairs.filter(({other}) => other === position)) {
    const label = hasOneBase || data.isComparison ? "ratio" : `over ${data.columns[pair.base].label}`;
    columns.push(ratioColumn(pair, measure, group, label));
  }
  return columns;
}

function columnsFor(measure) {
  const columns = [
    nameColumn("Suite", file => file.suite),
    nameColumn("File", file => file.name, "pinned"),
  ];
  data.columns.forEach((_, position) => columns.push(...variantColumns(position, measure)));
  if (!data.isComparison) return columns;
  columns.push({
    group: "",
    label: "Findings",
    isText: true,
    key: file => file.findings[0] ?? null,
    cell: file => element("td", {className: "text findings"}, file.findings.join("\n")),
  });
  return columns;
}

function searchedText(file) {
  const outcomes = file.cells.map(cell => cell ? `${cell.outcome} ${cell.get("reason") ?? ""}` : "");
  return [file.suite, file.name, ...outcomes, ...file.findings].join(" ");
}

// Where gnuplot put each file, in the pixels of the chart. harness/report/scatter.c gives `frame`.
function scatterPoints(frame) {
  const offsetOf = cell => {
    const seconds = cell.isAnswered ? cell.get("wall_s") : frame.edge;
    if (seconds === null) return NaN;
    const distance = Math.log(Math.max(seconds, frame.low) / frame.low);
    return frame.side * distance / Math.log(frame.high / frame.low);
  };
  const drawn = files.filter(file => file.cells[frame.base] && file.cells[frame.other]);
  return drawn.map(file => ({
    file,
    x: frame.left + offsetOf(file.cells[frame.base]),
    y: frame.top + frame.side - offsetOf(file.cells[frame.other]),
  }));
}

function fileUnderPointer(image, points, event) {
  const box = image.getBoundingClientRect();
  const scale = image.getAttribute("width") / box.width;
  const x = (event.clientX - box.left) * scale;
  const y = (event.clientY - box.top) * scale;
  let nearest = {file: null, distance: REACH};
  for (const point of points) {
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance < nearest.distance) nearest = {file: point.file, distance};
  }
  return nearest.file;
}

function linkScatter(image) {
  const frame = JSON.parse(image.dataset.scatter);
  let points = null;
  const fileAt = event => fileUnderPointer(image, points ??= scatterPoints(frame), event);
  image.onmousemove = event => {
    const file = fileAt(event);
    image.title = file?.name ?? "";
    image.classList.toggle("pointing", file !== null);
  };
  image.onclick = event => {
    const file = fileAt(event);
    if (file) showRun(file, frame.other);
  };
  image.nextElementSibling.append(" Click a point to see its runs.");
}

function ratioHint() {
  if (!data.pairs.length) return "";
  const bases = new Set(data.pairs.map(pair => data.columns[pair.base].label));
  let base = bases.size === 1 ? `that of ${[...bases][0]}` : "that of the variant in its heading";
  if (data.isComparison) base = "the old one";
  return `A ratio is the figure over ${base}. It is of one file's medians, and has no interval. ` +
    "Time, memory and instructions differ if they are over 10% apart, and other counts if at all.";
}

const views = [
  {label: "all files", includes: () => true},
  {label: "different outcomes", includes: outcomesDiffer},
  {label: "different outcomes or figures", includes: anythingDiffers},
];
if (data.isComparison) views.push({label: "findings", includes: file => file.findings.length > 0});

new List({
  rows: files,
  noun: "files",
  textOf: searchedText,
  measures: measures.map(field => field.name),
  measure: data.measure,
  views,
  columnsFor,
});
byId("hint").textContent = `Click a heading to sort, and a cell to see its run. ${ratioHint()}`;
document.querySelectorAll("img[data-scatter]").forEach(linkScatter);
