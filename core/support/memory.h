/* Size limits, and allocations that fail with a message where g_malloc would abort. */
#pragma once

#include "support/error.h"

#define FURLONG_MAX_PIXELS (G_GINT64_CONSTANT (1) << 30)
#define FURLONG_MAX_SIDE   524288 /* GIMP's own limit. */
#define FURLONG_MAX_POINTS 4000000

/* Refuses an empty grid, or one past the limits. */
gboolean furlong_check_size (gint width, gint height, GError **error);

/* Refuses a job that needs more than the memory available, or than FURLONG_MEMORY_LIMIT (in MB).
 * Systems promise memory that they do not have, so a successful allocation proves nothing.
 */
gboolean furlong_check_memory (gdouble bytes, GError **error);

/* Fails as an allocation of that size does. */
gboolean furlong_fail_memory (gdouble bytes, GError **error);

/* Free with g_free. With an error already set these return NULL, so a run of them needs one check.
 */
gpointer furlong_alloc (gssize count, gsize size, GError **error);
gpointer furlong_alloc0 (gssize count, gsize size, GError **error);

#define furlong_new(type, count, error)  ((type *) furlong_alloc (count, sizeof (type), error))
#define furlong_new0(type, count, error) ((type *) furlong_alloc0 (count, sizeof (type), error))
