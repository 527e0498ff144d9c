/* Grows, shrinks, borders or rounds the selection. */
#pragma once

#include "task/operation.h"

extern const FurlongOperation furlong_reshape_operation;
