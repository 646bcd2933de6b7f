#include "gate/series.h"

#include "base/symbol.h"
#include "util/strings.h"

#include <assert.h>

static double number_in(const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  return json_is_number(value) ? json_number_value(value) : NAN;
}

double entry_total(const json_t *entry, const char *variant, const char *key) {
  return number_in(sweep_variant(entry, variant), key);
}

bool has_moved(const Trend *trend, uint32_t commit) {
  const json_t *entry = trend->entries.at[commit];
  const json_t *before = trend->entries.at[commit ? commit - 1 : 0];
  return !json_agree(entry, before, "z3") || !json_agree(entry, before, "machine");
}

// The series with this key, which is added with these names if it is new. The pointer holds until
// the next call.
static Series *series_at(Trend *trend, Symbols *keys, const char *key, Series names) {
  Symbol symbol = symbol_of(keys, key);
  if (symbol > trend->series.len) push(&trend->series, names);
  assert(trend->series.at);
  return &trend->series.at[symbol - 1];
}

static const char *key_of(const char *kind, const char *variant, const char *name) {
  return format("%s %zu %s%s", kind, strlen(variant), variant, name);
}

static Series *series_of_all(Trend *trend, Symbols *keys, const char *variant) {
  return series_at(trend, keys, key_of("all", variant, ""), (Series){.variant = variant});
}

// A file is known by its name, so it keeps its series if its suite changes. Only where a commit has
// the name twice does the suite tell the two apart.
static void add_figures(Trend *trend, Symbols *keys, uint32_t commit, const json_t *figures) {
  Series names = {json_text(figures, "suite"), json_text(figures, "file"),
                  .variant = json_text(figures, "variant")};
  const char *key = key_of("file", names.variant, names.file);
  Series *of_file = series_at(trend, keys, key, names);
  if (of_file->cases.len && of_file->cases.at[0][commit])
    of_file = series_at(trend, keys, key_of("twin", names.suite, key), names);
  if (of_file->cases.len) {
    of_file->cases.at[0][commit] = figures;
    return;
  }
  Case fresh = arena_array(pool, const json_t *, trend->entries.len);
  fresh[commit] = figures;
  push(&of_file->cases, fresh);
  names.file = NULL;
  Series *of_suite = series_at(trend, keys, key_of("suite", names.variant, names.suite), names);
  push(&of_suite->cases, fresh);
  Series *of_all = series_of_all(trend, keys, names.variant);
  push(&of_all->cases, fresh);
}

static bool has_cases(const json_t *entry) {
  return json_is_array(json_object_get(entry, CASES_KEY));
}

// Results without a sweep.json have no digests, and are taken to be of the same content.
static bool is_same_problem(const json_t *before, const json_t *after) {
  bool has_digests = *json_text(before, "digest") && *json_text(after, "digest");
  if (has_digests && !json_agree(before, after, "digest")) return false;
  return json_agree(before, after, "input");
}

static double recorded_at(const Trend *trend, const Series *series, uint32_t commit,
                          const char *key) {
  if (!series->suite) return entry_total(trend->entries.at[commit], series->variant, key);
  double sum = NAN;
  vec_each (each, &series->cases) {
    double value = number_in((*each)[commit], key);
    if (!isnan(value)) sum = isnan(sum) ? value : sum + value;
  }
  return sum;
}

static bool totals_agree(const json_t *before, const json_t *after, const char *variant,
                         const char *key) {
  return json_agree(sweep_variant(before, variant), sweep_variant(after, variant), key);
}

// Two commits, on the files that they can be compared on. Both sums are 0 if there are none.
typedef struct {
  double before, after;
  bool is_whole; // neither commit has a figure for any other file
} Link;

// Without figures for each file, equal numbers of files are the only sign of equal files.
static Link link_totals(const json_t *before, const json_t *after, const char *variant,
                        const Measure *measure) {
  bool same_files = totals_agree(before, after, variant, "files");
  bool same_answers = totals_agree(before, after, variant, "unanswered");
  if (!same_files || (!same_answers && measure->kind != MEASURE_OF_FILES)) return (Link){0};
  return (Link){entry_total(before, variant, measure->key),
                entry_total(after, variant, measure->key), true};
}

static Link link_of(const Trend *trend, const Series *series, const Measure *measure,
                    uint32_t earlier, uint32_t later) {
  const json_t *first = trend->entries.at[earlier];
  const json_t *second = trend->entries.at[later];
  if (!has_cases(first) || !has_cases(second))
    return link_totals(first, second, series->variant, measure);
  Link link = {.is_whole = true};
  vec_each (each, &series->cases) {
    double before = number_in((*each)[earlier], measure->key);
    double after = number_in((*each)[later], measure->key);
    if (isnan(before) && isnan(after)) continue;
    if (isnan(before) || isnan(after) || !is_same_problem((*each)[earlier], (*each)[later])) {
      link.is_whole = false;
      continue;
    }
    link.before += before;
    link.after += after;
  }
  return link;
}

// The level of the earlier commit of a link, from that of the later.
static double level_before(const Course *course, Link link, uint32_t earlier, uint32_t later) {
  double level = course->levels[later];
  if (link.is_whole && level == course->recorded[later]) return course->recorded[earlier];
  if (link.before == link.after) return level;
  return link.after > 0 ? level * link.before / link.after : level + link.before;
}

static Steps time_steps(const Course *course, const Ids *commits) {
  Numbers seconds = {0};
  Ids timed = {0};
  vec_each (commit, commits) {
    if (course->levels[*commit] <= 0) continue;
    push(&seconds, course->levels[*commit]);
    push(&timed, *commit);
  }
  if (!timed.len) return (Steps){0};
  Steps steps = steps_in_times(&seconds);
  vec_each (step, &steps) step->at = timed.at[step->at];
  return steps;
}

static Course course_of(const Trend *trend, const Series *series, const Measure *measure) {
  Course course = {.recorded = arena_array(pool, double, trend->entries.len),
                   .levels = arena_array(pool, double, trend->entries.len)};
  Ids commits = {0}; // those that have a figure
  for (uint32_t commit = 0; commit < trend->entries.len; commit++) {
    course.recorded[commit] = recorded_at(trend, series, commit, measure->key);
    course.levels[commit] = course.recorded[commit];
    if (!isnan(course.recorded[commit])) push(&commits, commit);
  }
  Steps backwards = {0};
  for (uint32_t i = commits.len; i-- > 1;) {
    uint32_t earlier = commits.at[i - 1];
    uint32_t later = commits.at[i];
    Link link = link_of(trend, series, measure, earlier, later);
    Step step = {later, link.before, link.after};
    if (measure->kind != MEASURE_OF_FILES) {
      course.levels[earlier] = level_before(&course, link, earlier, later);
      step = (Step){later, course.levels[earlier], course.levels[later]};
    }
    if (link.before != link.after) push(&backwards, step);
  }
  if (measure->kind == MEASURE_OF_TIME) {
    course.steps = time_steps(&course, &commits);
  } else {
    while (backwards.len) push(&course.steps, vec_pop(&backwards));
  }
  return course;
}

// Every file has a number of missing answers, so a link of those is whole just if the files agree.
static void follow(const Trend *trend, Series *series) {
  for (size_t i = 0; i < MEASURE_COUNT; i++)
    series->courses[i] = course_of(trend, series, &history_measures[i]);
  series->has_other_files = arena_array(pool, bool, trend->entries.len);
  const Measure *measure = &history_measures[MEASURE_UNANSWERED];
  uint32_t earlier = UINT32_MAX;
  for (uint32_t commit = 0; commit < trend->entries.len; commit++) {
    if (isnan(series->courses[MEASURE_UNANSWERED].recorded[commit])) continue;
    if (earlier != UINT32_MAX)
      series->has_other_files[commit] = !link_of(trend, series, measure, earlier, commit).is_whole;
    earlier = commit;
  }
}

Trend trend_of(Entries entries) {
  Trend trend = {.entries = entries};
  Symbols keys = {.arena = pool};
  vec_each (entry, &entries) {
    const char *name;
    json_t *totals;
    json_object_foreach(json_object_get(*entry, "variants"), name, totals) {
      series_of_all(&trend, &keys, name);
      if (trend.series.len > trend.variants.len) push(&trend.variants, name);
    }
  }
  // The last commit comes first, so that a file belongs to its latest suite.
  for (uint32_t commit = entries.len; commit-- > 0;) {
    const json_t *cases = json_object_get(entries.at[commit], CASES_KEY);
    for (size_t i = 0; i < json_array_size(cases); i++)
      add_figures(&trend, &keys, commit, json_array_get(cases, i));
  }
  vec_each (series, &trend.series) follow(&trend, series);
  return trend;
}
