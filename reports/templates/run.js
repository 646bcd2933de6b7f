// One run in full: its outcome, command, failing goals, phases, counters, repeats and log.
// harness/report/files.c writes the data.

const PHASES = ["parse", "prepare", "eliminate", "fixpoint", "check"];

// These numbers describe the file or the run's place in the sweep, and measure nothing.
const LABELS = ["repeat", "code", "spec", "size"];

const fields = new Map(data.fields.map((field, position) => [field.name, {...field, position}]));
const measures = [...fields.values()].filter(
  field => field.kind !== "text" && !LABELS.includes(field.name));

// The value of a column of results.csv in a run, or null.
function valueIn(run, name) {
  return fields.has(name) ? run[fields.get(name).position] : null;
}

// All runs of one variant on one file.
class Cell {
  constructor([outcome, grade, medians, ...runs]) {
    this.outcome = outcome;
    this.grade = grade;
    this.medians = medians;
    this.runs = runs.length ? runs : [medians];
  }

  get(name) {
    return valueIn(this.medians, name);
  }

  get isAnswered() {
    const status = this.get("status");
    if (status === "error") return this.get("expected") === "error";
    return status === "safe" || status === "unsafe";
  }

  // The time of a time-out is not a time.
  measured(name) {
    return this.isAnswered ? this.get(name) : null;
  }
}

function section(title, ...parts) {
  return element("section", {}, element("h3", {}, title), ...parts);
}

function note(text) {
  return element("p", {className: "note"}, text);
}

function outcomePart(cell) {
  const facts = [
    ["Outcome", cell.outcome],
    ["Expected", cell.get("expected")],
    ["Exact", cell.get("exact")],
    ["Reason", cell.get("reason")],
    ["Input", cell.get("input")],
    ["Minimising", cell.get("minimize_status")],
  ];
  const known = facts.filter(([, text]) => text);
  return element("dl", {},
    ...known.flatMap(([label, text]) => [element("dt", {}, label), element("dd", {}, text)]));
}

// A browser may refuse the clipboard. The command is then selected, ready to be copied by hand.
async function copy(source, trigger) {
  getSelection().selectAllChildren(source);
  try {
    await navigator.clipboard.writeText(source.textContent);
    trigger.textContent = "Copied";
  } catch {
    trigger.textContent = "Selected: press Ctrl+C";
  }
}

function commandPart(file, column, cell) {
  const command = commandFor(column.commands, cell.get("input") || file.name);
  const notes = command.notes.join(" ");
  if (!command.text) return section("Command", note(notes));
  const text = element("pre", {id: "command"}, command.text);
  const copier = button("Copy", () => copy(text, copier));
  return section("Command", text, copier, " ", element("span", {className: "note"}, notes));
}

// Results from an earlier release have only the ids.
function goalsPart(cell) {
  const goals = cell.get("failed_at")?.split(" | ").filter(Boolean) ?? [];
  if (!goals.length && cell.get("failed")) goals.push(cell.get("failed"));
  if (!goals.length) return "";
  const items = goals.map(goal => element("li", {}, goal));
  return section("Failing goals", element("ul", {id: "goals"}, ...items));
}

function phasesPart(cell) {
  const timed = PHASES.map(phase => [phase, cell.get(`${phase}_s`)]);
  const phases = timed.filter(([, seconds]) => seconds !== null);
  if (!phases.length) return "";
  const inPhases = phases.reduce((sum, [, seconds]) => sum + seconds, 0);
  const whole = Math.max(cell.get("wall_s"), inPhases);
  if (whole > inPhases) phases.push(["start and exit", whole - inPhases]);
  const lines = phases.map(([phase, seconds]) =>
    [phase, showNumber(seconds, "seconds"), element("meter", {max: whole, value: seconds})]);
  return section("Phases", plainTable(["Phase", "Seconds", "Share"], lines));
}

function countersPart(cell) {
  const counters = measures.filter(({name, kind}) => kind === "count" && cell.get(name) !== null);
  if (!counters.length) return "";
  const lines = counters.map(({name}) => [name, showNumber(cell.get(name))]);
  return section("Counters", plainTable(["Counter", "Value"], lines));
}

function repeatsPart(cell) {
  const names = ["wall_s", "cpu_s", "peak_rss_kb"].filter(name => fields.has(name));
  const lines = cell.runs.map(run => [
    showNumber(valueIn(run, "repeat")),
    valueIn(run, "status"),
    ...names.map(name => showNumber(valueIn(run, name), fields.get(name).kind)),
  ]);
  return section("Repeats", plainTable(["Repeat", "Status", ...names], lines));
}

function logPart(column, cell) {
  const name = cell.get("log");
  if (!name) return section("Log", note("No log was kept of this run."));
  if (!Object.hasOwn(column.logs, name)) {
    return section("Log", note(`This page does not hold ${name}. Look for it beside the results.`));
  }
  return section("Log", element("pre", {id: "log"}, column.logs[name]));
}

function variantTabs(file, shown) {
  const tabs = file.cells.map((cell, position) => {
    if (!cell) return "";
    const label = `${data.columns[position].label}: ${cell.outcome}`;
    const tab = button(label, () => showRun(file, position));
    tab.setAttribute("aria-pressed", position === shown);
    return tab;
  });
  return element("div", {className: "tabs"}, ...tabs);
}

function showRun(file, position) {
  const column = data.columns[position];
  const cell = file.cells[position];
  showDetail(file.name, [
    variantTabs(file, position),
    ...file.findings.map(finding => element("p", {className: "problem"}, finding)),
    outcomePart(cell),
    commandPart(file, column, cell),
    goalsPart(cell),
    element("div", {className: "beside"}, phasesPart(cell), countersPart(cell), repeatsPart(cell)),
    logPart(column, cell),
  ]);
}

