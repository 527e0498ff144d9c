/* Gives a layer's shape a raised edge. */
#pragma once

#include "operation/operation.h"

extern const FurlongOperation furlong_bevel_operation;
