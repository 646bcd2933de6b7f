// Uses report.html, the page of a comparison and trend.html in a browser, as a reader would.
// Usage: node tests/pages/pages.mjs BUILD

import assert from "node:assert/strict";
import {spawnSync} from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import {Browser} from "./browser.mjs";

const build = path.resolve(process.argv[2]);
const tree = path.resolve(path.dirname(process.argv[1]), "../..");
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fusion-pages-")));

const HOSTILE = [
  "<img src=x onerror=alert(1)>",
  "</script><script>alert(2)</script><!--",
  "\"double\" 'single' `touch pwned` $(touch pwned) $& \\",
  "line\u2028separator",
  "no\ufffecharacter",
  "__proto__",
];

function put(name, content) {
  const file = path.join(scratch, name);
  fs.mkdirSync(path.dirname(file), {recursive: true});
  fs.writeFileSync(file, content);
}

function putCsv(name, lines) {
  const cell = value => `"${String(value).replaceAll('"', '""')}"`;
  put(name, lines.map(line => `${line.map(cell).join(",")}\n`).join(""));
}

function execute(program, words, {status = 0, folder = ".", variables = {}} = {}) {
  const env = {...process.env, ...variables};
  const run = spawnSync(program, words, {cwd: path.join(scratch, folder), encoding: "utf8", env});
  assert.equal(run.status, status, `${words.join(" ")}\n${run.stdout}${run.stderr}`);
  return run.stdout;
}

function bench(line, options) {
  return execute(path.join(build, "fusion-bench"), line.split(" "), options);
}

const browser = await Browser.start(path.join(scratch, "profile"));

const open = name => browser.open(path.join(scratch, name));
const column = number => browser.texts(`#list tbody td:nth-child(${number})`);
const sortBy = number => browser.click(`#list thead tr:last-child th:nth-child(${number}) button`);
const openCell = number => browser.click(`#list tbody td:nth-child(${number}) button`);
const closeDetail = () => browser.click("#detail form button");
const detail = () => browser.text("#detail[open]");

// The columns of a list of files with two variants, counted from 1.
const [FILE, FIRST_OUTCOME, FIRST_FIGURE, SECOND_OUTCOME, SECOND_FIGURE, RATIO] = [2, 3, 4, 5, 6, 7];

async function openRun(file, number) {
  await browser.type("#filter", file);
  assert.deepEqual(await column(FILE), [file]);
  await openCell(number);
  assert.equal(await browser.text("#detail-title"), file);
}

async function runShownCommand(options) {
  return execute("sh", ["-c", await browser.text("#command")], options);
}

const HEADER = ["suite", "file", "variant", "status", "wall_s", "smt_queries"];

// The last file has no time under F.
const SAMPLE = [
  HEADER,
  ["s", "same", "L", "safe", 0.01, 5], ["s", "same", "F", "safe", 0.0104, 5],
  ["s", "slower", "L", "safe", 2, 100], ["s", "slower", "F", "safe", 10, 100],
  ["s", "fewer", "L", "safe", 0.3, 1000], ["s", "fewer", "F", "safe", 0.3, 999],
  ["t", "hangs", "L", "safe", 1, 20], ["t", "hangs", "F", "timeout", 60, ""],
];

async function aBareCsvSortsFiltersAndShowsDifferences() {
  putCsv("bare/results.csv", SAMPLE);
  bench("report bare");
  await open("bare/report.html");
  assert.deepEqual(await column(RATIO), ["1.04x", "5.00x", "1.00x", "-"]);
  await sortBy(SECOND_FIGURE);
  assert.deepEqual(await column(FILE), ["same", "fewer", "slower", "hangs"]);
  await sortBy(SECOND_FIGURE);
  assert.deepEqual(await column(FILE), ["slower", "fewer", "same", "hangs"]);

  await browser.type("#filter", "ER -slow");
  assert.deepEqual(await column(FILE), ["fewer"]);
  await browser.type("#filter", "");
  await browser.choose("#view", "different outcomes");
  assert.deepEqual(await column(FILE), ["hangs"]);
  await browser.choose("#view", "different outcomes or figures");
  assert.deepEqual(await column(FILE), ["slower", "hangs"]);
  await browser.choose("#measure", "smt_queries");
  assert.deepEqual(await column(FILE), ["fewer", "hangs"]);

  await openRun("hangs", SECOND_OUTCOME);
  assert.match(await detail(), /Outcometimeout.*The command is unknown/);
}

// The points are found in gnuplot's own drawing, so the page must agree with it on where they are.
async function aScatterPointLeadsToItsRun() {
  putCsv("points/results.csv", SAMPLE);
  bench("report points");
  await open("points/report.html");
  const svg = fs.readFileSync(path.join(scratch, "points/scatter.svg"), "utf8");
  const plots = svg.slice(svg.indexOf('id="gnuplot_plot_1"'));
  const points = [...plots.matchAll(/gpPt\d+['"] transform=['"]translate\(([\d.]+),([\d.]+)\)/g)];
  for (const [i, file] of ["same", "slower", "fewer", "hangs"].entries()) {
    await browser.click("img[data-scatter]", {x: Number(points[i][1]), y: Number(points[i][2])});
    assert.equal(await browser.text("#detail[open] h2"), file);
    await closeDetail();
  }
}

const PROVABLE = "(constraint (forall ((x Int) ((> x 1))) ((> x 0))))\n";
const FAILING = "(constraint (forall ((x Int) ((> x 0))) ((> x 1))))\n";

async function aRunShowsItsGoalsItsLogAndACommandThatWorks() {
  const name = `${HOSTILE[2]}.smt2`;
  put(`real/corpus/${name}`, PROVABLE);
  put("real/corpus/for L.smt2", FAILING);
  putCsv("real/corpus/corpus.csv", [["file", "file_L"], [name, "for L.smt2"]]);
  put("real/configs/copy.sh", 'cat "$1"; echo "; converted"\n');
  put("real/configs/x.ini", `[experiment]
corpus = ../corpus
repeat = 2
[variant L]
args = --mode L
[variant peer]
convert = sh copy.sh
suffixes = .txt
command = sh -c 'echo $(echo "$0" | tail -c 4) $(tail -n 1 "$0")' {file}
safe = converted
`);
  bench("run configs/x.ini --out out", {folder: "real"});
  await open("real/out/report.html");
  await openRun(name, FIRST_OUTCOME);
  assert.match(await browser.text("#goals"), /for L\.smt2:1:\d+/);
  assert.match(await browser.text("#log"), /"verdict": "unsafe"/);
  assert.match(await detail(), /Phases.*eliminate.*Counters.*vc_nodes.*Repeats.*1unsafe.*2unsafe/s);
  assert.match(await runShownCommand({folder: "real", status: 1}), /"unsafe", "mode": "L"/);

  await browser.click(".tabs button:nth-child(2)");
  const variables = {TMPDIR: scratch};
  assert.equal(await runShownCommand({folder: "real", variables}), "txt ; converted\n");
  assert.ok(!fs.existsSync(path.join(scratch, "real/configs/pwned")));

  // Only these two files are committed. Started from elsewhere, they cannot name the config's folder.
  fs.mkdirSync(path.join(scratch, "elsewhere"));
  bench("run ../real/configs/x.ini --no-report --out out", {folder: "elsewhere"});
  fs.rmSync(path.join(scratch, "elsewhere/out/logs"), {recursive: true});
  bench("report elsewhere/out");
  await open("elsewhere/out/report.html");
  await openRun(name, FIRST_OUTCOME);
  variables.CONFIGS = path.join(scratch, "real/configs");
  variables.CORPUS = path.join(scratch, "real/corpus");
  variables.PATH = `${build}:${process.env.PATH}`;
  assert.match(await runShownCommand({status: 1, variables}), /"unsafe", "mode": "L"/);

  // An earlier release stored no `replay`, so the conversion has to come from the stored config.
  const sweep = JSON.parse(fs.readFileSync(path.join(scratch, "elsewhere/out/sweep.json")));
  delete sweep.replay;
  put("elsewhere/out/sweep.json", JSON.stringify(sweep));
  bench("report elsewhere/out");
  await open("elsewhere/out/report.html");
  await openRun(name, SECOND_OUTCOME);
  assert.equal(await runShownCommand({folder: "real/configs", variables}), "txt ; converted\n");
}

async function storedResultsAndHistoriesOpen() {
  const stored = path.join(tree, "tests/harness/stored-format-1");
  fs.cpSync(stored, path.join(scratch, "stored"), {recursive: true});
  bench("report stored/results");
  await open("stored/results/report.html");
  await openRun("mixed-goal.fq", FIRST_OUTCOME);
  assert.equal(await browser.text("#goals"), "2");
  const variables = {CORPUS: path.join(stored, "corpus"), PATH: `${build}:${process.env.PATH}`};
  assert.match(await runShownCommand({status: 1, variables}), /"unsafe", "mode": "L"/);

  bench("trend stored/history.jsonl");
  await open("stored/trend.html");
  assert.deepEqual(await column(3), ["L", "F", "grep"]);
}

// Each hostile name is a suite, a file and a reason, and two of them are the variants.
function putHostile(folder, queriesOf) {
  const rows = HOSTILE.flatMap((name, i) => [HOSTILE[1], HOSTILE[0]].map(
    variant => [name, name, variant, "safe", 1 + i, queriesOf(i), name]));
  putCsv(`${folder}/results.csv`, [[...HEADER, "reason"], ...rows]);
}

async function assertNamesStayText(drillColumn) {
  for (const name of HOSTILE) {
    await browser.type("#filter", `${name} -(all`);
    assert.ok((await column(FILE)).includes(name), name);
    await openCell(drillColumn);
    assert.ok((await browser.text("#detail[open] h2")).includes(await browser.text(".name + .name")));
    await closeDetail();
  }
  await browser.type("#filter", "");
  assert.equal((await browser.texts("script")).length, 2);
  assert.deepEqual(await browser.texts("img:not([src^='data:'])"), []);
  assert.ok(await browser.run(() => [...document.images].every(image => image.naturalWidth > 0)));
}

async function hostileNamesStayTextInAReport() {
  putHostile("hostile", () => 1);
  bench("report hostile");
  await open("hostile/report.html");
  assert.deepEqual(await column(FILE), HOSTILE);
  await assertNamesStayText(FIRST_FIGURE);
}

async function aComparisonSetsOldBesideNew() {
  putHostile("old", () => 100);
  putHostile("new", i => [100, 200, 100, 50, 101, 100][i]);
  bench("compare old new --html compare.html", {status: 1});
  await open("compare.html");
  assert.match(await browser.text("h1"), /^FAIL: 2 regressions and 2 improvements/);
  assert.deepEqual((await browser.texts("#list .groups th")).slice(1, 3),
    [`old: ${HOSTILE[1]}`, `new: ${HOSTILE[1]}`]);
  await assertNamesStayText(SECOND_FIGURE);

  await browser.choose("#measure", "smt_queries");
  await browser.choose("#view", "different outcomes or figures");
  await sortBy(RATIO);
  assert.deepEqual(await column(RATIO), ["0.500x", "1.01x", "2.00x"]);
  await browser.choose("#view", "findings");
  assert.deepEqual(await column(FILE), [HOSTILE[3], HOSTILE[1]]);
  await openCell(SECOND_FIGURE);
  assert.match(await detail(), /Improvement.*fewer smt_queries, 100 -> 50/);
}

const [TREND_CHART, TREND_STEP_AT, TREND_CHANGE] = [5, 6, 7];

async function aTrendMarksTheCommitOfAStep() {
  const commits = ["first", HOSTILE[0], HOSTILE[1]];
  for (const [number, commit] of commits.entries()) {
    putHostile("commit", i => i === 3 && number >= 1 ? 150 : 100);
    execute(path.join(build, "fusion-bench"), ["history", "commit", "t/h", "--commit", commit]);
  }
  bench("trend t/h");
  await open("t/trend.html");
  await assertNamesStayText(TREND_CHART);

  await browser.choose("#view", "series with a step");
  assert.deepEqual(await column(FILE), []);
  await browser.choose("#measure", "smt_queries");
  await sortBy(TREND_CHANGE);
  assert.deepEqual(await column(TREND_CHANGE), ["+8.3%", "+8.3%", ...Array(4).fill("+50.0%")]);
  assert.deepEqual(await column(TREND_STEP_AT), Array(6).fill(HOSTILE[0]));
  await browser.type("#filter", "separator -(all");
  await openCell(TREND_CHART);
  assert.equal((await browser.texts("#detail .step")).length, 1);
  assert.deepEqual(await browser.texts("#detail tbody td:nth-child(3)"), ["150", "150", "100"]);
}

// The file f12345 is the slowest, and the only one on which anything differs.
function putMany(folder, files, slowdown) {
  const lines = [HEADER.join(",")];
  for (let i = 0; i < files; i++) {
    const seconds = i === 12345 ? 100 : 1 + i % 997 / 100;
    const factor = i === 12345 ? slowdown : 1;
    lines.push(`s${i % 10},f${i},L,safe,${seconds},${i}`);
    lines.push(`s${i % 10},f${i},F,safe,${seconds * factor},${i * factor}`);
  }
  put(`${folder}/results.csv`, `${lines.join("\n")}\n`);
}

// What keeps a long list quick is that the document holds only one page of it.
async function assertLongListWorks(total, figureColumn, view) {
  assert.equal(await browser.text("#count"), `1 to 100 of ${total}`);
  await browser.click("#next");
  assert.equal(await browser.text("#count"), `101 to 200 of ${total}`);
  await browser.type("#filter", "f1 -(all");
  await sortBy(figureColumn);
  await sortBy(figureColumn);
  assert.equal((await column(FILE))[0], "f12345");
  assert.ok(await browser.run(() => document.querySelectorAll("*").length < 5000));
  await browser.choose("#measure", "smt_queries");
  await browser.choose("#view", view);
  assert.deepEqual(await column(FILE), ["f12345"]);
  await openCell(figureColumn);
  assert.match(await browser.text("#detail[open] h2"), /f12345/);
}

async function aHundredThousandRowsStayUsable() {
  putMany("many", 50000, 2);
  bench("report many");
  await open("many/report.html");
  await assertLongListWorks("50,000 files", SECOND_FIGURE, "different outcomes or figures");

  putMany("many-old", 25000, 1);
  putMany("many-new", 25000, 2);
  bench("compare many-old many-new --html many.html", {status: 1});
  await open("many.html");
  await assertLongListWorks("25,000 files", SECOND_FIGURE, "findings");

  bench("history many-old long/h --commit old");
  bench("history many-new long/h --commit new");
  bench("trend long/h");
  await open("long/trend.html");
  await assertLongListWorks("50,022 series", 4, "series with a step");
}

const tests = [
  aBareCsvSortsFiltersAndShowsDifferences,
  aScatterPointLeadsToItsRun,
  aRunShowsItsGoalsItsLogAndACommandThatWorks,
  storedResultsAndHistoriesOpen,
  hostileNamesStayTextInAReport,
  aComparisonSetsOldBesideNew,
  aTrendMarksTheCommitOfAStep,
  aHundredThousandRowsStayUsable,
];

for (const test of tests) {
  const start = performance.now();
  try {
    await test();
    assert.deepEqual(browser.problems, []);
    console.log(`ok ${test.name} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  } catch (error) {
    console.log(`FAILED ${test.name}\n${error.stack}\n${browser.problems.join("\n")}`);
    process.exitCode = 1;
  }
  browser.problems = [];
}
await browser.stop();
fs.rmSync(scratch, {recursive: true, maxRetries: 5});
