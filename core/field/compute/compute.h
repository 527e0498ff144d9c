/* Computes a distance field. The one place that picks the algorithm. */
#pragma once

#include "field/field.h"

FurlongField *furlong_field_compute (const FurlongFieldJob *job, GError **error);
