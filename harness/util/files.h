// Files and paths. Whatever goes wrong fails with the path and the cause.
#pragma once

#include "util/pool.h"

// `name` itself if it is absolute.
const char *path_join(const char *folder, const char *name);
const char *path_folder(const char *path);
const char *path_name(const char *path);
const char *path_absolute(const char *path);

// The folder that holds the running program.
const char *own_folder(void);

bool is_file(const char *path);
bool is_folder(const char *path);
void make_folder(const char *path);
void remove_tree(const char *path);

Text read_bytes(const char *path);

// The file as clean text: see base/decode.h.
const char *read_text(const char *path);

// Like read_text, but NULL if the file does not hold text.
const char *read_text_if_any(const char *path);

// False unless all of the bytes went through.
bool read_all(int descriptor, void *bytes, size_t length);
bool write_all(int descriptor, const void *bytes, size_t length);

// Replaces the file in one step, so that a fault leaves either the old content or the new.
void write_file(const char *path, const Text *content);

// Like write_file, and waits for the disk. For what cannot be computed again.
void write_file_durably(const char *path, const Text *content);

// Takes the lock of a folder until the process ends, or fails if another process has it.
void lock_folder(const char *folder);
