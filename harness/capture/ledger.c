#include "capture/ledger.h"

#include "util/files.h"
#include "util/sheet.h"
#include "util/strings.h"

#include <errno.h>
#include <stdio.h>

static const char *record_path(const char *corpus, const Job *job) {
  return format("%s/" LEDGER_FOLDER "/%s.csv", corpus, digest_name(digest_text(0, job->name)));
}

const char *ledger_log(const Job *job) {
  return format("logs/%s.log", job->name);
}

uint32_t entries_missing(const Entries *entries) {
  uint32_t missing = 0;
  vec_each (entry, entries) missing += entry->reason != NULL;
  return missing;
}

void ledger_open(const char *corpus) {
  const char *ledger = path_join(corpus, LEDGER_FOLDER);
  if (is_file(path_join(corpus, "corpus.csv")) && !is_folder(ledger))
    fail("--out: %s has a corpus.csv that no capture wrote; choose another folder", corpus);
  lock_folder(corpus);
  make_folder(ledger);
}

// Empty if there is no such file. `file` may be NULL.
static const char *digest_in(const char *corpus, const char *file) {
  if (!file || !is_file(path_join(corpus, file))) return "";
  return digest_name(digest_file(0, path_join(corpus, file)));
}

static const char *cell_or_null(const Sheet *sheet, const Record *record, const char *column) {
  const char *cell = sheet_text_named(sheet, record, column);
  return *cell ? cell : NULL;
}

static Entry entry_in(const Sheet *sheet, const Record *record) {
  return (Entry){.file = sheet_text_named(sheet, record, "file"),
                 .file_l = cell_or_null(sheet, record, "file_l"),
                 .source = sheet_text_named(sheet, record, "source"),
                 .reason = cell_or_null(sheet, record, "reason")};
}

// A sheet without rows if the job has no record.
static Sheet read_record(const char *corpus, const Job *job) {
  const char *path = record_path(corpus, job);
  return is_file(path) ? sheet_read(path, "key") : (Sheet){0};
}

Entries ledger_read(const char *corpus, const Job *job) {
  Sheet sheet = read_record(corpus, job);
  Entries entries = {0};
  vec_each (record, &sheet.records) {
    if (!same(sheet_text_named(&sheet, record, "key"), digest_name(job->key))) return (Entries){0};
    Entry entry = entry_in(&sheet, record);
    bool is_intact =
        entry.reason ||
        (same(sheet_text_named(&sheet, record, "digest"), digest_in(corpus, entry.file)) &&
         same(sheet_text_named(&sheet, record, "digest_l"), digest_in(corpus, entry.file_l)));
    if (!is_intact) return (Entries){0};
    push(&entries, entry);
  }
  return entries;
}

static void move_file(const char *from, const char *to) {
  make_folder(path_folder(to));
  if (rename(from, to)) fail("%s: cannot write: %s", to, strerror(errno));
}

// `file` may be NULL.
static void set_aside(const char *corpus, const char *file) {
  if (file && is_file(path_join(corpus, file)))
    move_file(path_join(corpus, file), format("%s/" LEDGER_FOLDER "/superseded/%s", corpus, file));
}

static void set_earlier_files_aside(const char *corpus, const Job *job) {
  Sheet sheet = read_record(corpus, job);
  vec_each (record, &sheet.records) {
    Entry entry = entry_in(&sheet, record);
    set_aside(corpus, entry.file);
    set_aside(corpus, entry.file_l);
  }
}

static void store_entry(const char *corpus, const Job *job, const Entry *entry, Text *record) {
  const char *file = entry->reason ? NULL : entry->file;
  const char *file_l = entry->reason ? NULL : entry->file_l;
  if (file) move_file(entry->staged, path_join(corpus, file));
  if (file_l) move_file(entry->staged_l, path_join(corpus, file_l));
  Words cells = {0};
  push(&cells, digest_name(job->key));
  push(&cells, entry->source);
  push(&cells, entry->file);
  push(&cells, digest_in(corpus, file));
  push(&cells, file_l ? file_l : "");
  push(&cells, digest_in(corpus, file_l));
  push(&cells, entry->reason ? entry->reason : "");
  sheet_write_row(record, &cells);
}

void ledger_store(const char *corpus, const Job *job, const Entries *entries, const Text *log) {
  const char *log_path = path_join(corpus, ledger_log(job));
  make_folder(path_folder(log_path));
  write_file(log_path, log);
  set_earlier_files_aside(corpus, job);
  Text record = new_text();
  text_add(&record, "key,source,file,digest,file_l,digest_l,reason\n");
  vec_each (entry, entries) store_entry(corpus, job, entry, &record);
  write_file_durably(record_path(corpus, job), &record);
}
