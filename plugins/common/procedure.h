/* Makes a procedure that runs an operation on an image. */
#pragma once

#include "common/call.h"

GimpProcedure *furlong_procedure_new (GimpPlugIn *plug_in, const FurlongSpec *spec);
