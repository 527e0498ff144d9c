/* The GimpPlugIn class of an executable. */
#pragma once

#include "common/call.h"

/* Defines main () for an executable with these procedures (FurlongSpec pointers). */
#define FURLONG_MAIN(...)                                                                          \
  static GType plug_in_type (void)                                                                 \
  {                                                                                                \
    static const FurlongSpec *const specs[] = { __VA_ARGS__, NULL };                               \
    return furlong_plug_in_register (specs);                                                       \
  }                                                                                                \
  GIMP_MAIN (plug_in_type ())

GType furlong_plug_in_register (const FurlongSpec *const *specs);

/* The two methods of GimpPlugInClass that name and make an executable's procedures. */
typedef struct
{
  GList *(*query) (GimpPlugIn *plug_in);
  GimpProcedure *(*create) (GimpPlugIn *plug_in, const gchar *name);
} FurlongProcedures;

/* For GIMP_MAIN, in an executable that has procedures with no FurlongSpec. */
GType furlong_plug_in_register_own (const FurlongProcedures *procedures);
