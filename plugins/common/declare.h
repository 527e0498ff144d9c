/* Tells GIMP of an operation's arguments and outputs. */
#pragma once

#include <libgimp/gimp.h>

#include "task/operation.h"

void furlong_declare_arguments (GimpProcedure *procedure, const FurlongOperation *operation);
void furlong_declare_outputs (GimpProcedure *procedure, const FurlongOperation *operation);
