// Running the fusion command through a shell.
#pragma once

// What a script prints, and then `exit N`, from malloc. `fusion` is the one that was built, and
// $tmp is a folder.
char *shell(const char *script);

// Asserts that what the script prints has both of these in it.
void expect_printed(const char *script, const char *part, const char *end);
