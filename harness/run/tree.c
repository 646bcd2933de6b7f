#include "run/tree.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_PROCESSES = 4096 };

typedef struct {
  pid_t at[MOST_PROCESSES];
  size_t len;
} Tree;

static void add_listed(Tree *tree, const char *path) {
  FILE *list = fopen(path, "re");
  if (!list) return;
  for (int child; tree->len < MOST_PROCESSES && fscanf(list, "%d", &child) == 1;)
    tree->at[tree->len++] = child;
  fclose(list);
}

// Each thread has its own list of children.
static void add_children(Tree *tree, pid_t parent) {
  char path[320];
  snprintf(path, sizeof path, "/proc/%d/task", (int)parent);
  DIR *threads = opendir(path);
  if (!threads) return;
  for (const struct dirent *thread; (thread = readdir(threads));) {
    if (thread->d_name[0] == '.') continue;
    snprintf(path, sizeof path, "/proc/%d/task/%s/children", (int)parent, thread->d_name);
    add_listed(tree, path);
  }
  closedir(threads);
}

static void list_descendants(Tree *tree) {
  tree->len = 0;
  add_children(tree, getpid());
  for (size_t i = 0; i < tree->len; i++) add_children(tree, tree->at[i]);
}

static double resident_kb(pid_t process) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/statm", (int)process);
  FILE *file = fopen(path, "re");
  if (!file) return 0;
  double pages;
  if (fscanf(file, "%*s %lf", &pages) != 1) pages = 0;
  fclose(file);
  return pages * (double)sysconf(_SC_PAGESIZE) / 1024;
}

double tree_resident_kb(pid_t root) {
  Tree tree;
  list_descendants(&tree);
  double sum = resident_kb(root);
  for (size_t i = 0; i < tree.len; i++)
    if (tree.at[i] != root) sum += resident_kb(tree.at[i]);
  return sum;
}

bool tree_kill(void) {
  Tree tree;
  list_descendants(&tree);
  bool killed = false;
  for (size_t i = 0; i < tree.len; i++) killed |= !kill(tree.at[i], SIGKILL);
  return killed;
}
