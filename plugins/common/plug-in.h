/* The GimpPlugIn class of an executable whose procedures all have a FurlongSpec. */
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

/* For an executable that has other kinds of procedure, and so a plug-in class of its own. */
gboolean furlong_set_i18n (GimpPlugIn *plug_in, const gchar *name, gchar **domain,
                           gchar **catalog_dir);
