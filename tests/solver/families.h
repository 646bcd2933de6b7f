// Horn files of any size, from malloc.
#pragma once

// Each let is a kvar that is defined by the one before. Safe in F.
char *let_chain(unsigned lets);

// `before`, `open` n times, `middle`, `close` n times, `after`.
char *nested(const char *before, const char *open, const char *middle, const char *close,
             const char *after, unsigned n);

// A goal that is true, and that Z3 does not finish.
extern const char ENDLESS_GOAL[];
