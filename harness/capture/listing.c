#include "capture/listing.h"

#include "capture/ledger.h"
#include "util/files.h"
#include "util/number.h"
#include "util/sheet.h"
#include "util/strings.h"

typedef struct {
  double code, spec;
} Size;

// Where files do not answer to modules, the first carries the lines of all, so that the totals of
// the suite are right.
static Size size_of(const Job *job, const Entry *entry, bool is_first) {
  bool is_by_module = suite_saves_each_module(job->origin->suite);
  Size size = {0, 0};
  vec_each (module, &job->modules) {
    if (is_by_module ? !same(module->file, entry->file) : !is_first) continue;
    size.code += module->code;
    size.spec += module->spec;
  }
  return size;
}

static void write_file_row(Text *sheet, const Job *job, const Entry *entry, bool is_first) {
  Size size = size_of(job, entry, is_first);
  Words cells = {0};
  push(&cells, entry->file);
  push(&cells, job->origin->suite->name);
  push(&cells, job->origin->suite->expected);
  push(&cells, store_number(size.code));
  push(&cells, store_number(size.spec));
  push(&cells, entry->file_l ? entry->file_l : "");
  sheet_write_row(sheet, &cells);
}

static void write_missing_row(Text *sheet, const Job *job, const Entry *entry) {
  Words cells = {0};
  push(&cells, entry->source);
  push(&cells, job->origin->suite->name);
  push(&cells, entry->reason);
  push(&cells, ledger_log(job));
  sheet_write_row(sheet, &cells);
}

Listing listing_write(const Worklist *worklist, const char *corpus) {
  Listing listing = {0};
  Text files = new_text();
  Text missing = new_text();
  text_add(&files, "file,suite,expected,code,spec,file_L\n");
  text_add(&missing, "source,suite,reason,log\n");
  vec_each (job, &worklist->jobs) {
    Entries entries = ledger_read(corpus, job);
    uint32_t files_before = listing.files;
    vec_each (entry, &entries) {
      if (!entry->reason) {
        write_file_row(&files, job, entry, listing.files == files_before);
        listing.files++;
        listing.files_l += entry->file_l != NULL;
        continue;
      }
      write_missing_row(&missing, job, entry);
      const char *log = path_join(corpus, ledger_log(job));
      if (job->is_selected)
        push(&listing.missing, format("%s: %s; see %s", entry->source, entry->reason, log));
    }
  }
  write_file(path_join(corpus, "corpus.csv"), &files);
  write_file(path_join(corpus, "missing.csv"), &missing);
  return listing;
}
