// Finds programs. Each function gives an absolute path, or NULL.
#pragma once

// Looks in the folders of `search`, which is a value of PATH or NULL for the usual one. A relative
// folder among them starts from `base`.
const char *program_on_path(const char *name, const char *search, const char *base);

// `fusion` is looked for beside this program first, a name with a slash from `folder` and then from
// here, and any other name on the PATH.
const char *tool_path(const char *name, const char *folder);
