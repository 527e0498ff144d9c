/* Draws an outline or a glow along the edge of a layer's shape. */
#pragma once

#include "task/operation.h"

extern const FurlongOperation furlong_outline_operation;
