#include "process/tree.h"

#include <dirent.h>
#include <linux/kcmp.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MOST_PROCESSES = 4096 };

typedef struct {
  pid_t at[MOST_PROCESSES], parents[MOST_PROCESSES];
  size_t len;
} Tree;

static void add_listed(Tree *tree, pid_t parent, const char *path) {
  FILE *list = fopen(path, "re");
  if (!list) return;
  for (int child; tree->len < MOST_PROCESSES && fscanf(list, "%d", &child) == 1; tree->len++) {
    tree->at[tree->len] = child;
    tree->parents[tree->len] = parent;
  }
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
    add_listed(tree, parent, path);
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

// A process's resident memory, with each shared page divided among those that share it.
static double proportional_kb(pid_t process) {
  char path[64];
  char line[128];
  snprintf(path, sizeof path, "/proc/%d/smaps_rollup", (int)process);
  FILE *file = fopen(path, "re");
  if (!file) return resident_kb(process);
  double kilobytes = 0;
  while (fgets(line, sizeof line, file) && sscanf(line, "Pss: %lf", &kilobytes) != 1) continue;
  fclose(file);
  return kilobytes;
}

// Between vfork and exec, a child has the very memory of its parent, and both report all of it.
static bool borrows_memory(const Tree *tree, size_t i) {
  return syscall(SYS_kcmp, tree->at[i], tree->parents[i], KCMP_VM, 0, 0) == 0;
}

// The sum of the resident sizes is cheap to get and never too low. Only when it would be a new peak
// is it worth having the kernel walk the pages, to count the shared ones once.
double tree_peak_kb(pid_t root, double peak_so_far) {
  Tree tree;
  list_descendants(&tree);
  if (tree.len <= 1) return fmax(peak_so_far, resident_kb(tree.len ? tree.at[0] : root));
  double upper_bound = 0;
  for (size_t i = 0; i < tree.len; i++) upper_bound += resident_kb(tree.at[i]);
  if (upper_bound <= peak_so_far) return peak_so_far;
  double sum = 0;
  for (size_t i = 0; i < tree.len; i++)
    if (!borrows_memory(&tree, i)) sum += proportional_kb(tree.at[i]);
  return fmax(peak_so_far, sum);
}

bool tree_kill(void) {
  Tree tree;
  list_descendants(&tree);
  bool killed = false;
  for (size_t i = 0; i < tree.len; i++) killed |= !kill(tree.at[i], SIGKILL);
  return killed;
}
