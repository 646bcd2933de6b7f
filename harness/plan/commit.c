#include "plan/commit.h"

#include "process/process.h"
#include "process/program.h"
#include "util/files.h"
#include "util/strings.h"

enum { GIT_SECONDS = 20 };

// What git prints in the folder, or "".
static const char *ask_git(const char *folder, const char *arguments) {
  const char *git = tool_path("git", ".");
  if (!git) return "";
  Words command = split(format("git %s", arguments), ' ');
  command.at[0] = git;
  Outcome outcome = process_run(&command, folder, GIT_SECONDS);
  return outcome_succeeded(&outcome) ? trimmed(text_string(&outcome.out)) : "";
}

static const char *checkout_at(const char *folder) {
  return ask_git(folder, "rev-parse --show-toplevel");
}

static const char *commit_at(const char *checkout) {
  return ask_git(checkout, "describe --always --dirty --abbrev=12 --exclude=*");
}

// The folders that may lie in the repository under test, the likeliest first.
static Words candidate_folders(const Plan *plan) {
  Words folders = {0};
  push(&folders, path_absolute("."));
  push(&folders, plan->config.folder);
  vec_each (variant, &plan->config.variants) {
    const char *folder = path_folder(variant->solve.at[0]);
    if (words_find(&folders, folder) < 0) push(&folders, folder);
  }
  return folders;
}

const char *commit_of(const Plan *plan) {
  const char *own = checkout_at(own_folder());
  bool involves_own = false;
  Words folders = candidate_folders(plan);
  vec_each (folder, &folders) {
    const char *checkout = checkout_at(*folder);
    if (!*checkout) continue;
    if (!same(checkout, own)) return commit_at(checkout);
    involves_own = true;
  }
  return involves_own ? commit_at(own) : "";
}
