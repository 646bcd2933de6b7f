#include "report/report.h"

#include "report/bars.h"
#include "report/claims.h"
#include "report/files.h"
#include "report/published.h"
#include "report/scaling.h"
#include "report/scatter.h"
#include "report/speedup_chart.h"
#include "report/suites.h"
#include "report/tally.h"
#include "report/totals.h"
#include "store/faults.h"
#include "util/files.h"
#include "util/pattern.h"
#include "util/strings.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

// What a reader must know before trusting any figure.
static Table warnings_table(const Summary *summary) {
  enum { MOST_WARNINGS = 20 };
  Words warnings = {0};
  if (summary->incomplete) push(&warnings, format("This sweep is %s.", summary->incomplete));
  Words faults = describe_faults(summary->results);
  vec_each (fault, &faults) push(&warnings, *fault);
  Table table = {.title = "Warnings"};
  table_text_column(&table, "What is wrong with these results");
  for (uint32_t i = 0; i < warnings.len && i < MOST_WARNINGS; i++) {
    table_line(&table, false);
    table_cell(&table, warnings.at[i]);
  }
  if (warnings.len > MOST_WARNINGS)
    push(&table.notes, format("And %u more.", warnings.len - MOST_WARNINGS));
  return table;
}

// A table or a chart is often shown without the rest of the report, so each says it itself.
static const char *marked_title(const Summary *summary, const char *title) {
  return summary->incomplete ? format("%s (incomplete)", title) : title;
}

static void write_tabular(const char *folder, const Summary *summary, const Table *table) {
  Text tabular = new_text();
  if (summary->incomplete) text_add(&tabular, "\\textbf{The sweep is incomplete.}\\par\n");
  table_write_tabular(&tabular, table, 0, UINT32_MAX);
  write_file(path_join(folder, "tabular.tex"), &tabular);
}

static void write_tables(const char *folder, const Summary *summary, const Tables *tables) {
  Text text = new_text();
  Text markdown = new_text();
  Text latex = new_text();
  Text csv = new_text();
  vec_each (table, tables) {
    table_write_text(&text, table);
    table_write_markdown(&markdown, table);
  }
  tables_write_latex(&latex, tables);
  Table data = suites_data(summary);
  table_write_csv(&csv, &data);
  write_file(path_join(folder, "table.csv"), &csv);
  write_file(path_join(folder, "table.md"), &markdown);
  write_file(path_join(folder, "table.tex"), &latex);
  printf("\n%s", text_string(&text));
}

// A chart of an earlier report would pass for one of these results. Ours are known by their script.
static void remove_old_charts(const char *folder) {
  Pattern *ours = pattern_compile(
      "^(change|speedup|scatter|cactus|growth|time|queries|qualifiers|lines|phases)(-\\w+)?\\.gp$",
      "report");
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

// The variants are L and F under both algorithms, and nothing else. The tables beside the published
// figures then hold all that the table by suite would.
static bool is_the_papers_experiment(const Experiment *experiment) {
  bool has_both = experiment->as_published && experiment->tuned;
  return has_both && experiment->summary->variants.len == 2 * MODE_COUNT;
}

// The sweep is an ablation that sets one program against another. The paper has nothing to say of
// that, and the table by suite, which has their lines, leads with the first.
static bool compares_programs(const Summary *summary) {
  return summary->ablations.len && tally_lines_differ(summary);
}

static Tables tables_of(const Experiment *experiment, const Ablation *ablation) {
  const Summary *summary = experiment->summary;
  bool has_claims =
      experiment->has_published && experiment_judged(experiment) && !compares_programs(summary);
  Tables tables = {0};
  if (summary->ablations.len) push(&tables, ablation_table(ablation));
  if (!is_the_papers_experiment(experiment)) push(&tables, suites_table(summary));
  if (has_claims || is_the_papers_experiment(experiment)) {
    push(&tables, published_times(experiment));
    push(&tables, published_counts(experiment));
  }
  if (has_claims) push(&tables, claims_table(experiment));
  push(&tables, totals_table(summary));
  if (summary->pairs.len > 1) push(&tables, duels_table(summary));
  return tables;
}

// What a page shows. The first few tables and charts lead: they come before all other tables.
typedef struct {
  const Tables *tables;
  const Charts *charts;
  uint32_t leading_tables, leading_charts;
  const char *problem; // why the charts were not drawn, or NULL
} Content;

static void write_page(const Ablation *ablation, Content content) {
  const Results *results = ablation->summary->results;
  const char *title = json_text(results->sweep, "title");
  Page page = page_start(*title ? title : "Results");
  uint32_t chart_count = content.problem ? 0 : content.charts->len;
  uint32_t table = 0;
  uint32_t chart = 0;
  while (table < content.leading_tables) table_write_html(&page.body, &content.tables->at[table++]);
  while (chart < content.leading_charts && chart < chart_count)
    page_chart(&page, &content.charts->at[chart++], results->folder);
  while (table < content.tables->len) table_write_html(&page.body, &content.tables->at[table++]);

  FileList list = file_list_of(ablation->summary);
  if (ablation->changed.len) list.measure = ablation->changed.at[0]->name;
  file_list_add(&page, &list);

  page_section(&page, "charts", "Charts");
  if (content.problem) page_paragraph(&page, "problem", content.problem);
  while (chart < chart_count) page_chart(&page, &content.charts->at[chart++], results->folder);
  page_section(&page, "setup", "Machine and set-up");
  page_facts(&page, results->sweep);
  page_write(&page, path_join(results->folder, "report.html"));
}

void report_write(const Results *results) {
  Summary summary = summary_of(results);
  Experiment experiment = experiment_of(&summary);
  Ablation ablation = ablation_of(&summary);
  Tables figures = tables_of(&experiment, &ablation);
  write_tabular(results->folder, &summary, figures.at);
  Tables tables = {0};
  Table warnings = warnings_table(&summary);
  if (warnings.lines.len) push(&tables, warnings);
  uint32_t leading_tables = tables.len + (compares_programs(&summary) ? 2 : 1);
  vec_each (table, &figures) {
    table->title = marked_title(&summary, table->title);
    push(&tables, *table);
  }
  write_tables(results->folder, &summary, &tables);

  Charts charts = {0};
  bool is_ablation = summary.ablations.len > 0;
  if (is_ablation) growth_charts(&charts, &summary);
  change_charts(&charts, &ablation);
  uint32_t leading_charts = charts.len;
  speedup_charts(&charts, &experiment);
  bar_charts(&charts, &summary);
  scatter_charts(&charts, &summary);
  cactus_charts(&charts, &summary);
  if (!is_ablation) growth_charts(&charts, &summary);
  phase_chart(&charts, &summary);
  vec_each (chart, &charts) chart->title = marked_title(&summary, chart->title);
  remove_old_charts(results->folder);
  const char *problem = charts_draw(&charts, results->folder);
  if (problem) notice("%s", problem);
  write_page(&ablation, (Content){&tables, &charts, leading_tables, leading_charts, problem});
  printf("Report: %s\n", one_line(path_join(results->folder, "report.html")));
}
