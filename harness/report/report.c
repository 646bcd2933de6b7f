#include "report/report.h"

#include "report/bars.h"
#include "report/page.h"
#include "report/published.h"
#include "report/scaling.h"
#include "report/scatter.h"
#include "report/suites.h"
#include "report/totals.h"
#include "util/files.h"
#include "util/pattern.h"
#include "util/strings.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

static void write_tables(const char *folder, const Summary *summary, const Tables *tables) {
  Text text = new_text(), markdown = new_text(), latex = new_text(), tabular = new_text(),
       csv = new_text();
  vec_each (table, tables) {
    table_write_text(&text, table);
    table_write_markdown(&markdown, table);
  }
  tables_write_latex(&latex, tables);
  table_write_tabular(&tabular, tables->at, 0, UINT32_MAX);
  Table data = suites_data(summary);
  table_write_csv(&csv, &data);
  write_file(path_join(folder, "table.csv"), &csv);
  write_file(path_join(folder, "table.md"), &markdown);
  write_file(path_join(folder, "table.tex"), &latex);
  write_file(path_join(folder, "tabular.tex"), &tabular);
  printf("\n%s", text_string(&text));
}

// A chart of an earlier report would pass for one of these results. Ours are known by their script.
static void remove_old_charts(const char *folder) {
  Pattern *ours = pattern_compile(
      "^(scatter|cactus|growth|time|queries|qualifiers|phases)(-\\w+)?\\.gp$", "report");
  Words scripts = {0};
  DIR *listing = opendir(folder);
  if (!listing) return;
  for (const struct dirent *entry; (entry = readdir(listing));)
    if (pattern_matches(ours, entry->d_name)) push(&scripts, path_join(folder, entry->d_name));
  closedir(listing);
  static const char *const endings[] = {"gp", "dat", "svg", "pdf"};
  vec_each (script, &scripts) {
    Text content = read_bytes(*script);
    if (!starts_with(text_string(&content), "# Written by fusion-bench")) continue;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
      unlink(format("%.*s%s", (int)strlen(*script) - 2, *script, endings[i]));
  }
}

void report_write(const Results *results) {
  Summary summary = summary_of(results);
  Tables tables = {0};
  push(&tables, suites_table(&summary));
  push(&tables, totals_table(&summary));
  if (summary.pairs.len > 1) push(&tables, duels_table(&summary));
  published_tables(&tables, &summary);
  write_tables(results->folder, &summary, &tables);

  Charts charts = {0};
  bar_charts(&charts, &summary);
  scatter_charts(&charts, &summary);
  cactus_charts(&charts, &summary);
  growth_charts(&charts, &summary);
  phase_chart(&charts, &summary);
  remove_old_charts(results->folder);
  const char *problem = charts_draw(&charts, results->folder);
  if (problem) notice("%s", problem);
  page_write(results, &tables, &charts, problem);
  printf("Report: %s\n", one_line(path_join(results->folder, "report.html")));
}
