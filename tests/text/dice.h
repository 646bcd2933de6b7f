// The randomness and the memory of one sample.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Block Block;

typedef struct {
  uint64_t state;
  Block *blocks;
  int binder_count;
  bool is_crowded; // binders take the same name wherever they can
} Dice;

// Mixes the bits of a number, so that near numbers give unrelated results.
uint64_t scramble(uint64_t bits);

// A number from 0 to limit - 1.
int below(Dice *dice, int limit);

// A number from low to high, both included.
int between(Dice *dice, int low, int high);

bool one_in(Dice *dice, int count);

// Fills `order` with 0 to count - 1, in a random order.
void shuffle(Dice *dice, int *order, int count);

// Zeroed memory that lasts until dice_free.
void *allocate(Dice *dice, size_t size);
void dice_free(Dice *dice);
