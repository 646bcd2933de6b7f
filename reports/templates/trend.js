// The list of trend.html, with a row for each series, and one series in full.
// harness/gate/trend_page.c writes the data.

const SMALL_CHART = {width: 180, height: 26, left: 3, right: 3, top: 3, bottom: 3};
const LARGE_CHART = {width: 900, height: 330, left: 110, right: 20, top: 14, bottom: 100};
const MOST_TICKS = 24;
const LONGEST_TICK = 16;

const measures = new Map(data.measures.map((entry, position) => [entry.name, {...entry, position}]));

const allSeries = data.series.map(([suite, file, variant, courses, otherFiles]) => (
  {suite, file, variant, courses, otherFiles}));

// One measure of a series. The levels are the recorded totals, scaled to the last commit's files.
function courseOf(series, measure) {
  const [steps, recorded, levels = recorded] = series.courses[measures.get(measure).position];
  return {steps: steps.map(([at, before, after]) => ({at, before, after})), recorded, levels};
}

function changeOf(step) {
  return step.after / step.before - 1;
}

function showChange(step) {
  if (step.before === 0) return "from 0";
  const percent = 100 * changeOf(step);
  return `${percent > 0 ? "+" : ""}${percent.toFixed(1)}%`;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// The vertical axis starts at 0, so that noise does not look like a change.
function scalesOf(course, size) {
  const most = course.levels.reduce((a, b) => Math.max(a, b), 0) || 1;
  const slot = (size.width - size.left - size.right) / data.commits.length;
  const floor = size.height - size.bottom;
  return {
    most,
    x: commit => size.left + slot * (commit + 0.5),
    y: level => floor - (floor - size.top) * level / most,
  };
}

// A line, with a gap where a commit has no figure, and an upright stroke at each step.
function chartOf(course, size) {
  const {x, y} = scalesOf(course, size);
  const moves = course.levels.map((level, commit) => {
    if (level === null) return "";
    const continues = commit > 0 && course.levels[commit - 1] !== null;
    return `${continues ? "L" : "M"}${x(commit)},${y(level)}`;
  });
  const chart = shape("svg", {
    class: "course",
    width: size.width,
    height: size.height,
    viewBox: `0 0 ${size.width} ${size.height}`,
  });
  for (const {at} of course.steps) {
    chart.append(shape("line", {class: "step", x1: x(at), x2: x(at), y1: size.top, y2: y(0)}));
  }
  chart.append(shape("path", {class: "line", d: moves.join("")}));
  return chart;
}

// If a label is too long for a tick, every tick is the commit's number in the table below.
function tickOf(commit) {
  const allFit = data.commits.every(({label}) => label.length <= LONGEST_TICK);
  return allFit ? data.commits[commit].label : `#${commit + 1}`;
}

function largeChartOf(course, kind) {
  const size = LARGE_CHART;
  const {x, y, most} = scalesOf(course, size);
  const chart = chartOf(course, size);
  for (const level of [0, most / 2, most]) {
    const ends = {x1: size.left, x2: size.width - size.right, y1: y(level), y2: y(level)};
    chart.prepend(shape("line", {class: "grid", ...ends}));
    chart.append(shape("text", {x: size.left - 8, y: y(level) + 4}, showNumber(level, kind)));
  }
  const stride = Math.ceil(data.commits.length / MOST_TICKS);
  course.levels.forEach((level, commit) => {
    if (commit % stride === 0) {
      const transform = `translate(${x(commit) + 4} ${y(0) + 14}) rotate(-45)`;
      chart.append(shape("text", {transform}, tickOf(commit)));
    }
    if (level === null) return;
    const tip = shape("title", {}, `${data.commits[commit].name}: ${showNumber(level, kind)}`);
    chart.append(shape("circle", {class: "point", cx: x(commit), cy: y(level), r: 3}, tip));
  });
  return chart;
}

function showLevel(level, kind) {
  return showNumber(kind === "count" && level !== null ? Math.round(level) : level, kind);
}

function commitLines(series, course, kind) {
  const steps = new Map(course.steps.map(step => [step.at, step]));
  return data.commits.map((commit, i) => {
    const remarks = [];
    if (commit.hasMoved) remarks.push("another machine or Z3");
    if (series.otherFiles.includes(i)) remarks.push("other files or content");
    return [
      `#${i + 1} ${commit.name}`,
      commit.date.slice(0, "2000-01-01".length),
      showNumber(course.recorded[i], kind),
      showLevel(course.levels[i], kind),
      steps.has(i) ? element("strong", {}, showChange(steps.get(i))) : "",
      remarks.join(", "),
    ];
  });
}

function showSeries(series, measure) {
  const {title, kind} = measures.get(measure);
  const course = courseOf(series, measure);
  const headings = ["Commit", "Date", "Recorded", "Scaled", "Step", ""];
  showDetail(`${series.suite}, ${series.file}, ${series.variant}: ${title}`, [
    largeChartOf(course, kind),
    element("p", {className: "note"}, "The chart is scaled to the files of the last commit."),
    plainTable(headings, commitLines(series, course, kind).reverse()),
  ]);
}

// A column that sorts by `key(course)`, which may be null, and shows `textOf(key, course)`.
function courseColumn(measure, label, key, textOf) {
  const cell = series => {
    const course = courseOf(series, measure);
    const text = key(course) === null ? "-" : textOf(key(course), course);
    return element("td", {}, button(text, () => showSeries(series, measure)));
  };
  return {group: "", label, key: series => key(courseOf(series, measure)), cell};
}

function columnsFor(measure) {
  const {kind} = measures.get(measure);
  const lastStep = course => course.steps.at(-1);
  return [
    nameColumn("Suite", series => series.suite),
    nameColumn("File", series => series.file),
    nameColumn("Variant", series => series.variant),
    courseColumn(measure, "Latest", course => course.recorded.at(-1),
      value => showNumber(value, kind)),
    courseColumn(measure, "Steps", course => course.steps.length,
      (_, course) => chartOf(course, SMALL_CHART)),
    courseColumn(measure, "Last step at", course => lastStep(course)?.at ?? null,
      at => data.commits[at].label),
    courseColumn(measure, "Change", course => lastStep(course) ? changeOf(lastStep(course)) : null,
      (_, course) => showChange(lastStep(course))),
  ];
}

function hasSteps(series, measure) {
  return courseOf(series, measure).steps.length > 0;
}

const recordedMeasures = [...measures.keys()].filter(measure =>
  allSeries.some(series => courseOf(series, measure).recorded.some(value => value !== null)));

new List({
  rows: allSeries,
  noun: "series",
  textOf: series => `${series.suite} ${series.file} ${series.variant}`,
  measures: recordedMeasures.length ? recordedMeasures : [...measures.keys()],
  measure: "wall_s",
  views: [
    {label: "all series", includes: () => true},
    {label: "series with a step", includes: hasSteps},
  ],
  columnsFor,
});
byId("hint").textContent = "An orange stroke marks a commit at which the level changed. " +
  "Click a heading to sort, and a series to see its commits. " +
  "* another machine or Z3 than the commit before; + other files.";
