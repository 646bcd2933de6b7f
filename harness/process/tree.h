// The processes below this one. As a subreaper it is the parent of every orphan among them, so
// none can slip away, not even into a new session.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

// Their resident memory together, in which a page that they share counts once, or `peak_so_far` if
// that is more. `root` counts even if the kernel does not list children.
double tree_peak_kb(pid_t root, double peak_so_far);

// Kills them all. False if there was none that could be killed.
bool tree_kill(void);
