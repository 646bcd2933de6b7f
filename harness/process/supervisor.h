// A supervisor runs one command after another for a worker, and holds each to its limits.
#pragma once

// Serves requests on standard input until that closes. Returns the exit status.
int supervisor_main(void);
