// How to run any task of a sweep again by hand: the folder that commands run in, the corpus, and
// each variant's commands. docs/results.md describes the object.
//
// The folder is named from where the sweep was started, and all else from that folder. A place
// outside both has no such name. sweep.json is made to be committed, so it leaves that place out,
// and a copy among the logs has it in full.
#pragma once

#include "plan/plan.h"

// For sweep.json. It holds no absolute path but for those that the config spells out.
json_t *replay_portable(const Plan *plan);

// Writes the copy under the folder of results, or removes it if it would add nothing.
void replay_save_local(const Plan *plan, const char *folder);

// A word of a command, with a path of this machine cut down to its last name.
const char *word_without_folder(const Config *config, const char *word);
