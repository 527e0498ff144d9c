/* Spreads a layer's colors into its transparent pixels. */
#pragma once

#include "task/operation.h"

extern const FurlongOperation furlong_bleed_operation;
