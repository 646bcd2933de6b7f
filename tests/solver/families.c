#include "solver/families.h"

#include <stdio.h>

const char ENDLESS_GOAL[] =
    "(constraint (forall ((x (BitVec Size64)) (true)) (forall ((y (BitVec Size64)) (true))"
    " ((= x (bvadd (bvmul (bvudiv x y) y) (bvurem x y)))))))";

char *let_chain(unsigned lets) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  for (unsigned i = 1; i <= lets; i++) fprintf(out, "(var $k%u (int))\n", i);
  fputs("(constraint (forall ((x0 int) ((<= 0 x0)))\n", out);
  for (unsigned i = 1; i <= lets; i++)
    fprintf(out,
            "(and (forall ((v int) ((= v (+ x%u 1)))) ($k%u v)) (forall ((x%u int) ($k%u x%u))\n",
            i - 1, i, i, i, i);
  fprintf(out, "((<= %u x%u))", lets, lets);
  for (unsigned i = 0; i <= lets; i++) fputs("))", out);
  fclose(out);
  return text;
}

char *nested(const char *before, const char *open, const char *middle, const char *close,
             const char *after, unsigned n) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  fputs(before, out);
  for (unsigned i = 0; i < n; i++) fputs(open, out);
  fputs(middle, out);
  for (unsigned i = 0; i < n; i++) fputs(close, out);
  fputs(after, out);
  fclose(out);
  return text;
}
