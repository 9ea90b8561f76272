#include "model/generate/generate.h"
