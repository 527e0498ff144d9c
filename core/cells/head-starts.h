/* Seeds with a head start, whose cells are bounded by hyperbolas. */
#pragma once

#include "field/field.h"

/* The straight-line field on open ground, for a job with `starts` that wants the nearest seeds. */
FurlongAlgorithmFunc furlong_head_start_field;
