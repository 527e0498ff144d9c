/* Gives a layer's shape a raised edge. */
#pragma once

#include "task/operation.h"

extern const FurlongOperation furlong_bevel_operation;
