/* Grows, shrinks, borders or rounds the selection. */
#pragma once

#include "operation/operation.h"

extern const FurlongOperation furlong_reshape_operation;
