/* A live filter's settings are arguments of its operation, offered as properties of a GObject. */
#pragma once

#include <gegl-plugin.h>

#include "spec.h"

/* Installs them with the ids from 1 up, and returns the next free id. */
guint furlong_properties_install (GObjectClass *class, const FurlongFilterSpec *filter);

/* Makes a task with the object's settings and no pixels. Its colors are in `color_format`, which
 * has four doubles.
 */
FurlongTask *furlong_properties_make_task (GObject *object, const FurlongFilterSpec *filter,
                                           const Babl *color_format);
