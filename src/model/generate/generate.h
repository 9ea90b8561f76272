/* Synthetic instances. A recipe gives the same instance on every machine. */
#ifndef MODEL_GENERATE_GENERATE_H
#define MODEL_GENERATE_GENERATE_H

#include "model/generate/kinds.h"

/* NULL with an error when no instance meets the recipe. */
const Instance *generate_instance(const Recipe *recipe, Error *error);

#endif
