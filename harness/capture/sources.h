// Lists and copies folders of sources. Nothing here writes to the folder that it reads.
#pragma once

#include "util/digest.h"

// The paths of the files under `folder`, relative to it and in a fixed order. Symbolic links are
// followed, and those that lead nowhere, in a circle, or to a folder that holds `folder` or
// `corpus` are left out. So is whatever has a name in `skip`, or is called .git or .liquid.
Words sources_list(const char *folder, const Words *skip, const char *corpus);

// The files under `folder`, hidden ones too, whose relative path matches. No link is followed.
Words files_matching(const char *folder, const char *pattern);

// As in a shell, but * also matches a slash.
bool path_matches(const char *pattern, const char *path);

// Both paths are absolute and without links. A folder is within itself.
bool path_is_within(const char *path, const char *folder);

// Of the names and the content.
Digest sources_digest(Digest so_far, const char *folder, const Words *files);

// The copy holds only plain files that can be written, so no change to it reaches the original.
void sources_copy(const char *folder, const Words *files, const char *copy);
