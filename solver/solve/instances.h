// The instances of the qualifiers for a cut kvar.
//
// Variables of one sort can stand in for each other, so instances come in groups: one template, and
// for each of its placeholders a list of choices. An instance is a group and a number, and no term
// is built for it until one is needed.
#pragma once

#include "solve/plan.h"

// A position among the kvar's parameters, or with this bit a constant, as a term of the problem.
#define CONSTANT_CHOICE 0x80000000u
enum { MOST_QUALIFIER_PARAMETERS = 16, MOST_INSTANCES = 10000000 };

typedef struct {
  Term template;
  uint32_t qualifier, arity;
  uint32_t count;
  const Ids *choices;
} InstanceGroup;

typedef VEC(InstanceGroup) InstanceGroups;

typedef struct {
  uint32_t group, number;
} Instance;

static inline void instance_choices(const InstanceGroup *group, uint32_t number,
                                    uint32_t *choices) {
  for (uint32_t i = 0; i < group->arity; i++) {
    uint32_t count = group->choices[i].len;
    choices[i] = group->choices[i].at[count > 1 ? number % count : 0];
    if (count > 1) number /= count;
  }
}

typedef struct Instantiator Instantiator;

// Elaborates templates into the problem's terms, so no other thread may be at work.
Instantiator *instantiator_new(Plan *plan);

// The groups with fewer placeholders come first. Of qualifiers that differ only in names, only the
// first has instances.
InstanceGroups instantiate(Instantiator *in, uint32_t kvar);
