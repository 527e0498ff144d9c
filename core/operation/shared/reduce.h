/* Makes a scene smaller, for a quick preview of a large layer. */
#pragma once

#include "operation/shared/scene.h"

/* Takes the task's `reduction` pixels each way as one, in a scene that has its seeds. Distances
 * keep their units. No seed and no wall vanishes, but narrow gaps close and fine relief is lost, so
 * check and count whatever can be on the full scene first.
 */
gboolean furlong_scene_reduce (FurlongScene *scene, const FurlongTask *task, GError **error);
