#include "run/progress.h"

#include "util/number.h"
#include "util/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"
#define REDRAW_SECONDS 0.1

enum { BAR_WIDTH = 20, USUAL_WIDTH = 80 };

static void draw(Progress *progress, const char *latest) {
  progress->last_drawn = seconds_now();
  int filled = (int)(BAR_WIDTH * progress->done / progress->total);
  const char *line =
      format("[%-*.*s] %zu/%zu  %.0f s  %s", BAR_WIDTH, filled, "####################",
             progress->done, progress->total, progress->last_drawn - progress->start, latest);
  fprintf(stderr, CLEAR_LINE "%s", shortened(line, progress->width - 1));
}

Progress progress_start(size_t total) {
  Progress progress = {.total = total, .start = seconds_now()};
  const char *terminal = getenv("TERM");
  if (!total || !isatty(STDERR_FILENO) || (terminal && same(terminal, "dumb"))) return progress;
  struct winsize size = {0};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
  progress.width = size.ws_col > 1 ? size.ws_col : USUAL_WIDTH;
  draw(&progress, "");
  return progress;
}

void progress_say(Progress *progress, const char *text, bool stays) {
  progress->done++;
  const char *run = one_line(text);
  if (!progress->width) {
    fprintf(stderr, "%zu/%zu %s\n", progress->done, progress->total, run);
    return;
  }
  if (stays) fprintf(stderr, CLEAR_LINE "%s\n", run);
  if (stays || seconds_now() - progress->last_drawn > REDRAW_SECONDS) draw(progress, run);
}

void progress_step(Progress *progress, const Row *row) {
  const char *time = isnan(row->wall_s) ? "" : format(", %s s", show_real(row->wall_s));
  const char *run = format("%s [%s]: %s%s", row->file, row->variant, row_outcome(row), time);
  progress_say(progress, run, row_wrong(row) || row->status >= STATUS_TIMEOUT);
}

void progress_end(const Progress *progress) {
  if (progress->width) fputs(CLEAR_LINE, stderr);
}
