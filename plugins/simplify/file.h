/* The procedures that export and open .dtocs files. */
#pragma once

#include <libgimp/gimp.h>

#define FURLONG_EXPORT_NAME "file-furlong-dtocs-export"
#define FURLONG_LOAD_NAME   "file-furlong-dtocs-load"

GimpProcedure *furlong_export_procedure_new (GimpPlugIn *plug_in);
GimpProcedure *furlong_load_procedure_new (GimpPlugIn *plug_in);
