// The command that makes a corpus from a front end's sources.
#include "capture/capture.h"
#include "command/commands.h"
#include "util/strings.h"

#include <stdio.h>

int command_capture(const Arguments *arguments) {
  Recipe recipe = recipe_read(arguments->operands.at[0]);
  for (Option option = 0; option < OPTION_COUNT; option++)
    if (CAPTURE_OPTIONS >> option & 1 && option_value(arguments, option))
      recipe_override(&recipe, option_name(option), option_value(arguments, option));
  const char *corpus = option_value(arguments, OPTION_OUT);
  Worklist worklist = worklist_make(&recipe, option_value(arguments, OPTION_FROM), corpus);
  Listing listing = capture_run(&worklist, corpus);

  printf("%s has %s, and %u more for mode L.\n", one_line(corpus), counted(listing.files, "file"),
         listing.files_l);
  if (!listing.missing.len) return 0;
  printf("%s gave no file:\n", counted(listing.missing.len, "module"));
  vec_each (line, &listing.missing) printf("  %s\n", one_line(*line));
  return 1;
}
