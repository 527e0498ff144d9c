/* The only place that calls the operating system directly. */
#pragma once

#include <glib.h>

/* Returns the bytes that this process can still take, or G_MAXUINT64 if that is unknown. */
guint64 furlong_platform_available_memory (void);

/* Asks for large pages. Touching a fresh grid through small ones costs more than transforming it.
 */
void furlong_platform_prefer_large_pages (gpointer block, gsize size);
