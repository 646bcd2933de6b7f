// A page that needs no other file. It is put together from the top down. Its style and its scripts
// are in reports/templates/.
#pragma once

#include "report/chart.h"
#include "report/table.h"

#include <jansson.h>

typedef struct {
  const char *title;
  Text links, body;
  Text data;          // JSON, for the script
  const char *script; // fills the list from the data
} Page;

Page page_start(const char *title);

// A heading, with a link to it at the top of the page.
void page_section(Page *page, const char *id, const char *title);
void page_paragraph(Page *page, const char *style, const char *text);

// A chart that has been drawn in `folder`.
void page_chart(Page *page, const Chart *chart, const char *folder);

// The machine, the settings and the config of a sweep.
void page_facts(Page *page, const json_t *sweep);

// The place of the list that the script sorts and filters. A page has one.
void page_list(Page *page);

// Append a value to the data. A missing number is null.
void page_data_text(Page *page, const char *text);
void page_data_number(Page *page, double value);
void page_data_json(Page *page, const json_t *value);

// Appends the comma that the next value needs, unless that is the first of its list.
void page_data_next(Page *page);

void page_write(Page *page, const char *path);
