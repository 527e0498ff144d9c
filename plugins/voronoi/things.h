#pragma once

#include "common/things.h"

extern const FurlongThing furlong_cell_things[];

/* Makes the dots of a stipple follow its spacing, so that it stays as dark as the picture. */
void furlong_fit_dots_to_spacing (FurlongDialog *dialog);
