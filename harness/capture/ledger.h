// What each job has put into the corpus. A job's record is written in one step and after its files,
// and it holds their digests, so an interrupted capture never takes half a result for a whole one.
#pragma once

#include "capture/jobs.h"

// The folder inside a corpus that holds the records and the working copies.
#define LEDGER_FOLDER ".capture"

// A file of the corpus, or the lack of one.
typedef struct {
  const char *file, *file_l; // relative to the corpus; `file_l` is NULL unless L's file differs
  const char *source;
  const char *reason;            // NULL, or why there is no file
  const char *staged, *staged_l; // where the files are until they are stored
} Entry;

typedef VEC(Entry) Entries;

// Locks the corpus. Fails if the folder holds a corpus that was not captured.
void ledger_open(const char *corpus);

// The job's entries. There are none if it has not run with this key, or if a file has changed.
Entries ledger_read(const char *corpus, const Job *job);

// Moves the staged files into the corpus, and records them. The job's earlier files are set aside.
void ledger_store(const char *corpus, const Job *job, const Entries *entries, const Text *log);

// The log of the job's last attempt, relative to the corpus.
const char *ledger_log(const Job *job);

// The entries that have no file.
uint32_t entries_missing(const Entries *entries);
