/* The ways a job can fail, and the translation macros for saying so. */
#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>

#define FURLONG_ERROR (furlong_error_quark ())

typedef enum
{
  FURLONG_ERROR_ARGUMENT,   /* The caller made a mistake. GIMP names this a calling error. */
  FURLONG_ERROR_IMPOSSIBLE, /* The arguments are good, but there is no answer, such as no route. */
  FURLONG_ERROR_MEMORY,
  FURLONG_ERROR_CANCELLED,
} FurlongError;

GQuark furlong_error_quark (void);

/* Sets the error and returns FALSE, so that a check and its refusal are one statement. */
gboolean furlong_fail (GError **error, FurlongError code, const gchar *format, ...)
    G_GNUC_PRINTF (3, 4);
