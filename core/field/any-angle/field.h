/* Computes a whole field for a surface metric that travels at any angle. */
#pragma once

#include "field/field.h"

FurlongAlgorithmFunc furlong_any_angle_field;
