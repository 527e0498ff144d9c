/* Growing a GArray to a size that the input decides. */
#pragma once

#include "support/error.h"

/* Checks that `count` more items can be added. GLib would abort if they could not. */
gboolean furlong_array_check_room (GArray *array, gssize count, GError **error);
