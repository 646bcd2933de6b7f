#include "gate/trend_page.h"

#include "report/template.h"

static json_t *describe_commits(const Trend *trend, const Words *labels) {
  json_t *commits = json_array();
  for (uint32_t i = 0; i < trend->entries.len; i++) {
    const json_t *entry = trend->entries.at[i];
    json_array_append(commits,
                      json_pack("{ss ss ss sb}", "label", labels->at[i], "name",
                                json_text(entry, "commit"), "date", json_text(entry, "date"),
                                "hasMoved", has_moved(trend, i)));
  }
  return commits;
}

static json_t *describe_measures(void) {
  json_t *measures = json_array();
  for (size_t i = 0; i < MEASURE_COUNT; i++) {
    const Measure *measure = &history_measures[i];
    const char *kind = measure->kind == MEASURE_OF_TIME ? "seconds" : "count";
    json_array_append(measures, json_pack("{ss ss ss}", "name", measure->key, "title",
                                          measure->title, "kind", kind));
  }
  return measures;
}

static void write_numbers(Page *page, const double *numbers, size_t count) {
  page_data_next(page);
  text_add(&page->data, "[");
  for (size_t i = 0; i < count; i++) {
    page_data_next(page);
    page_data_number(page, numbers[i]);
  }
  text_add(&page->data, "]");
}

// [steps, recorded, levels]. The levels are left out if they are what was recorded.
static void write_course(Page *page, const Course *course, uint32_t commits) {
  page_data_next(page);
  text_add(&page->data, "[[");
  vec_each (step, &course->steps) {
    const double numbers[] = {step->at, step->before, step->after};
    write_numbers(page, numbers, COUNT_OF(numbers));
  }
  text_add(&page->data, "]");
  write_numbers(page, course->recorded, commits);
  bool is_scaled = false;
  for (uint32_t i = 0; i < commits; i++)
    is_scaled |= !isnan(course->levels[i]) && course->levels[i] != course->recorded[i];
  if (is_scaled) write_numbers(page, course->levels, commits);
  text_add(&page->data, "]");
}

// [suite, file, variant, courses, the commits with other files]
static void write_series(Page *page, const Series *series, uint32_t commits) {
  page_data_next(page);
  text_add(&page->data, "\n[");
  const char *const names[] = {series->suite ? series->suite : "(all suites)",
                               series->file ? series->file : "(all files)", series->variant};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    page_data_text(page, names[i]);
    page_data_next(page);
  }
  text_add(&page->data, "[");
  for (size_t i = 0; i < MEASURE_COUNT; i++) write_course(page, &series->courses[i], commits);
  text_add(&page->data, "]");
  Numbers changed = {0};
  for (uint32_t commit = 0; commit < commits; commit++)
    if (series->has_other_files[commit]) push(&changed, commit);
  write_numbers(page, changed.at, changed.len);
  text_add(&page->data, "]");
}

void series_list_add(Page *page, const Trend *trend, const Words *labels) {
  page_section(page, "series", "Suites and files");
  page_list(page);
  page->script = trend_script;
  text_add(&page->data, "{\"commits\":");
  page_data_json(page, describe_commits(trend, labels));
  text_add(&page->data, ",\"measures\":");
  page_data_json(page, describe_measures());
  text_add(&page->data, ",\"series\":[");
  vec_each (series, &trend->series) {
    if (!series->file) write_series(page, series, trend->entries.len);
  }
  vec_each (series, &trend->series) {
    if (series->file) write_series(page, series, trend->entries.len);
  }
  text_add(&page->data, "]}");
}
