#include "gate/trend.h"

#include "gate/comparison.h"
#include "gate/series.h"
#include "gate/trend_page.h"
#include "report/curves.h"
#include "report/labels.h"
#include "util/files.h"
#include "util/strings.h"

#include <stdio.h>

enum { SHORT_HASH = 8, LONGEST_TICK = 14, LONGEST_PRINTED = 40, MOST_STEPS = 40 };

#define MARKS_NOTE "* another machine or Z3 than the commit before; + other files."

static bool has_other_files(const Trend *trend, uint32_t commit) {
  for (uint32_t variant = 0; variant < trend->variants.len; variant++)
    if (trend->series.at[variant].has_other_files[commit]) return true;
  return false;
}

static Words commit_labels(const Trend *trend, size_t limit) {
  Words names = {0};
  vec_each (entry, &trend->entries) {
    const char *commit = json_text(*entry, "commit");
    size_t digits = strspn(commit, "0123456789abcdef");
    push(&names,
         digits > SHORT_HASH ? format("%.*s%s", SHORT_HASH, commit, commit + digits) : commit);
  }
  Words labels = distinct_labels(&names, limit);
  for (uint32_t i = 0; i < labels.len; i++)
    labels.at[i] = format("%s%s%s", labels.at[i], has_moved(trend, i) ? "*" : "",
                          has_other_files(trend, i) ? "+" : "");
  // A mark can make one label into another. This limit leaves room for both marks.
  return distinct_labels(&labels, limit + 2);
}

static const char *show_figure(const Measure *measure, double value) {
  return measure->kind == MEASURE_OF_TIME ? show_real(value) : show_count(value);
}

static bool is_scaled(const Course *course, uint32_t commit) {
  return !isnan(course->levels[commit]) && course->levels[commit] != course->recorded[commit];
}

static bool has_scaled_total(const Trend *trend, uint32_t variant, uint32_t commit) {
  for (size_t i = 0; i < MEASURE_COUNT; i++)
    if (is_scaled(&trend->series.at[variant].courses[i], commit)) return true;
  return false;
}

// With `as_recorded`, only the lines that the other table has scaled.
static Table totals_table(const Trend *trend, const Words *labels, bool as_recorded) {
  Table table = {.title = as_recorded ? "The scaled lines, as they were recorded" : "History"};
  table_text_column(&table, "Commit");
  table_text_column(&table, "Variant");
  table_column(&table, "", "Files");
  for (size_t i = 0; i < MEASURE_COUNT; i++) table_column(&table, "", history_measures[i].title);
  for (uint32_t commit = 0; commit < trend->entries.len; commit++) {
    for (uint32_t variant = 0; variant < trend->variants.len; variant++) {
      if (as_recorded && !has_scaled_total(trend, variant, commit)) continue;
      const Series *series = &trend->series.at[variant];
      table_line(&table, false);
      table_cell(&table, labels->at[commit]);
      table_cell(&table, series->variant);
      table_cell(&table,
                 show_count(entry_total(trend->entries.at[commit], series->variant, "files")));
      for (size_t i = 0; i < MEASURE_COUNT; i++) {
        const Course *course = &series->courses[i];
        double value = as_recorded ? course->recorded[commit] : course->levels[commit];
        const char *mark = !as_recorded && is_scaled(course, commit) ? "~" : "";
        table_cell(&table, format("%s%s", mark, show_figure(&history_measures[i], value)));
      }
    }
  }
  push(&table.notes,
       as_recorded
           ? "These totals are over other files than the last commit's, so they do not "
             "compare with its own."
           : "Totals over the files with an answer; time in seconds. ~ scaled to the files "
             "of the last commit, by the files that neighbouring commits share. " MARKS_NOTE);
  return table;
}

static void add_steps_at(Table *table, const Series *series, uint32_t commit, const char *label) {
  for (size_t i = 0; i < MEASURE_COUNT; i++) {
    const Measure *measure = &history_measures[i];
    vec_each (step, &series->courses[i].steps) {
      if (step->at != commit) continue;
      table_line(table, false);
      table_cell(table, label);
      table_cell(table, series->variant);
      table_cell(table, measure->title);
      table_cell(table, change_text(show_figure(measure, step->before),
                                    show_figure(measure, step->after), step->after / step->before));
    }
  }
}

static Table steps_table(const Trend *trend, const Words *labels) {
  Table table = {.title = "Steps in the totals, the latest first"};
  const char *const headings[] = {"Commit", "Variant", "What", "Change"};
  for (size_t i = 0; i < COUNT_OF(headings); i++) table_text_column(&table, headings[i]);
  for (uint32_t commit = trend->entries.len; commit-- > 0;)
    for (uint32_t variant = 0; variant < trend->variants.len; variant++)
      add_steps_at(&table, &trend->series.at[variant], commit, labels->at[commit]);
  if (table.lines.len > MOST_STEPS) {
    push(&table.notes, format("And %u more.", table.lines.len - MOST_STEPS));
    table.lines.len = MOST_STEPS;
  }
  return table;
}

static Panel panel_of(const Trend *trend, const Words *labels, size_t number) {
  const Measure *measure = &history_measures[number];
  Panel panel = {.title = measure->title,
                 .x_label = "Commit (* other machine or Z3, + other files)",
                 .y_label = measure->axis,
                 .x_names = *labels};
  for (uint32_t variant = 0; variant < trend->variants.len; variant++) {
    const Series *series = &trend->series.at[variant];
    const Course *course = &series->courses[number];
    Curve curve = {0};
    for (uint32_t commit = 0; commit < trend->entries.len; commit++) {
      if (!isnan(course->levels[commit])) push(&curve, (Point){commit, course->levels[commit]});
      if (is_scaled(course, commit)) panel.title = format("%s, scaled", measure->title);
      bool lacks_answers = series->courses[MEASURE_UNANSWERED].recorded[commit] > 0;
      if (measure->kind == MEASURE_OF_TIME && lacks_answers) push(&curve, (Point){commit, NAN});
    }
    vec_each (step, &course->steps) push(&panel.steps, (Point){step->at, course->levels[step->at]});
    push(&panel.curves, curve);
  }
  return panel;
}

// The panel of time has the missing answers as crosses, so they need no panel of their own.
static Charts charts_of(const Trend *trend) {
  Words ticks = commit_labels(trend, LONGEST_TICK);
  Panels panels = {0};
  for (size_t i = 0; i < MEASURE_COUNT; i++)
    if (i != MEASURE_UNANSWERED) push(&panels, panel_of(trend, &ticks, i));
  Words legend = distinct_labels(&trend->variants, LONGEST_LABEL);
  Charts charts = {0};
  curves_chart(
      &charts, "trend", "Totals by commit",
      "Where the files changed, earlier totals of time and work are scaled to the files of "
      "the last commit. Proofs are counted among each commit's own files.",
      &legend, &panels);
  return charts;
}

static void print_tables(const Tables *tables) {
  Text out = new_text();
  vec_each (table, tables) {
    if (table->lines.len) table_write_text(&out, table);
  }
  fputs(text_string(&out), stdout);
}

void trend_write(const char *path, const char *folder) {
  Entries entries = history_read(path);
  if (!entries.len) fail("%s: the history is empty", path);
  Trend trend = trend_of(entries);
  Words labels = commit_labels(&trend, LONGEST_PRINTED);
  Table steps = steps_table(&trend, &labels);
  Tables tables = {0};
  push(&tables, totals_table(&trend, &labels, false));
  push(&tables, totals_table(&trend, &labels, true));
  push(&tables, steps);
  print_tables(&tables);

  Charts charts = charts_of(&trend);
  make_folder(folder);
  const char *problem = charts_draw(&charts, folder);
  if (problem)
    notice("%s", problem);
  else if (charts.len)
    printf("Chart: %s\n", one_line(path_join(folder, "trend.svg")));

  Page page = page_start(format("Trend over %s", counted(entries.len, "commit")));
  if (steps.lines.len) table_write_html(&page.body, &steps);
  page_section(&page, "charts", "Totals");
  if (problem)
    page_paragraph(&page, "problem", problem);
  else if (charts.len)
    page_chart(&page, charts.at, folder);
  series_list_add(&page, &trend, &labels);
  const char *page_path = path_join(folder, "trend.html");
  page_write(&page, page_path);
  printf("Page: %s\n", one_line(page_path));
}
