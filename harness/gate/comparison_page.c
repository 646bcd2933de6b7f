#include "gate/comparison_page.h"

#include "gate/findings.h"
#include "report/files.h"
#include "report/scatter.h"
#include "util/files.h"
#include "util/strings.h"

#include <errno.h>
#include <stdlib.h>

// The list of files has every finding about a file, so the tables above it need not.
enum { MOST_FINDINGS = 12 };

enum { NO_COLUMN = -1 };

// Both sides as one set of results, in which each side of each track is a variant of its own.
typedef struct {
  Results results;
  FileList list;
} Joined;

// Returns the position of the new variant, or NO_COLUMN if the track lacks that side.
static int join_side(Joined *joined, const Comparison *comparison, const Track *track,
                     bool is_new) {
  const char *label = NULL;
  vec_each (subject, &track->files) {
    const Cell *cell = is_new ? subject->new : subject->old;
    if (!cell) continue;
    if (!label) {
      label = format("%s: %s", is_new ? "new" : "old", cell->row.variant);
      const Results *source = is_new ? comparison->new : comparison->old;
      push(&joined->list.origins, (Origin){source, cell->row.variant});
    }
    vec_each (run, &cell->runs) {
      Row row = **run;
      row.suite = subject->suite;
      row.variant = label;
      push(&joined->results.rows, row);
    }
  }
  return label ? (int)joined->list.origins.len - 1 : NO_COLUMN;
}

static Joined join(const Comparison *comparison) {
  Joined joined = {.results = {.path = comparison->new->path, .sweep = json_object()},
                   .list.measure = "wall_s"};
  vec_each (track, &comparison->tracks) {
    int before = join_side(&joined, comparison, track, false);
    int after = join_side(&joined, comparison, track, true);
    if (before != NO_COLUMN && after != NO_COLUMN)
      push(&joined.list.pairs, (Pair){(uint32_t)before, (uint32_t)after});
  }
  return joined;
}

static Symbol file_symbol(Symbols *files, const char *suite, const char *file) {
  return symbol_of(files, format("%zu %s%s", strlen(suite), lower_case(suite), file));
}

static const char *finding_text(const Track *track, const Finding *finding) {
  return format("%s in %s: %s, %s", finding->regression ? "Regression" : "Improvement", track->name,
                finding->kind, finding->size);
}

static Words *findings_by_file(const Comparison *comparison, const Summary *summary) {
  Symbols files = {.arena = pool};
  vec_each (row, &summary->files) file_symbol(&files, (*row)->suite, (*row)->file);
  Words *findings = arena_array(pool, Words, summary->files.len);
  vec_each (track, &comparison->tracks) {
    vec_each (subject, &track->files) {
      Words *of_file = &findings[file_symbol(&files, subject->suite, subject->file) - 1];
      vec_each (finding, &subject->findings) push(of_file, finding_text(track, finding));
    }
  }
  return findings;
}

static void add_findings(Page *page, const Comparison *comparison) {
  vec_each (track, &comparison->tracks) {
    vec_each (finding, &track->all.findings)
      page_paragraph(page, "problem", finding_text(track, finding));
  }
  vec_each (note, &comparison->notes) page_paragraph(page, "remark", *note);
  for (int regressions = 1; regressions >= 0; regressions--) {
    Table table = findings_table(comparison, regressions, MOST_FINDINGS);
    if (table.lines.len) table_write_html(&page->body, &table);
  }
}

// The charts are drawn in a folder of their own, so that the page is all that is left behind.
static void add_charts(Page *page, const Summary *summary, const char *path) {
  Charts charts = {0};
  scatter_charts(&charts, summary);
  if (!charts.len) return;
  char *folder = format("%s/.charts-XXXXXX", path_folder(path));
  if (!mkdtemp(folder)) fail("%s: %s", path, strerror(errno));
  const char *problem = charts_draw(&charts, folder);
  page_section(page, "charts", "Charts");
  if (problem) {
    page_paragraph(page, "problem", problem);
  } else {
    vec_each (chart, &charts) page_chart(page, chart, folder);
  }
  remove_tree(folder);
}

void comparison_page_write(const Comparison *comparison, const char *path) {
  Joined joined = join(comparison);
  Summary summary = summary_of(&joined.results);
  summary.pairs = joined.list.pairs;
  joined.list.summary = &summary;
  joined.list.findings = findings_by_file(comparison, &summary);

  Page page = page_start(findings_headline(comparison));
  add_findings(&page, comparison);
  file_list_add(&page, &joined.list);
  add_charts(&page, &summary, path);
  bool is_one_sweep = comparison->old == comparison->new;
  page_section(&page, "setup", is_one_sweep ? "Machine and set-up" : "The old sweep");
  page_facts(&page, comparison->old->sweep);
  if (!is_one_sweep) {
    page_section(&page, "new-setup", "The new sweep");
    page_facts(&page, comparison->new->sweep);
  }
  page_write(&page, path);
}
