#include "text/dice.h"

#include <assert.h>
#include <stdlib.h>

struct Block {
  Block *next;
  max_align_t data[];
};

uint64_t scramble(uint64_t bits) {
  for (int round = 0; round < 3; round++) {
    bits = bits * 6364136223846793005u + 1442695040888963407u;
    bits ^= bits >> 32;
  }
  return bits;
}

int below(Dice *dice, int limit) {
  assert(limit > 0);
  dice->state++;
  return (int)(scramble(dice->state) % (uint64_t)limit);
}

int between(Dice *dice, int low, int high) {
  return low + below(dice, high - low + 1);
}

bool one_in(Dice *dice, int count) {
  return below(dice, count) == 0;
}

void shuffle(Dice *dice, int *order, int count) {
  for (int i = 0; i < count; i++) {
    int other = below(dice, i + 1);
    order[i] = other == i ? i : order[other];
    order[other] = i;
  }
}

void *allocate(Dice *dice, size_t size) {
  Block *block = calloc(1, sizeof *block + size);
  if (!block) abort();
  block->next = dice->blocks;
  dice->blocks = block;
  return block->data;
}

void dice_free(Dice *dice) {
  while (dice->blocks) {
    Block *block = dice->blocks;
    dice->blocks = block->next;
    free(block);
  }
}
