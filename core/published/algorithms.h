/* The algorithms of the papers serve for teaching and as cross-checks of the automatic choice.
   docs/algorithms.md says where each applies. */
#pragma once

#include "field/field.h"

typedef enum
{
  FURLONG_ALGORITHM_AUTO,
  FURLONG_ALGORITHM_WAVEFRONT,
  FURLONG_ALGORITHM_WAVEFRONT_TABLE,
  FURLONG_ALGORITHM_THREE_SCANS,
  FURLONG_ALGORITHM_THREE_SCANS_TABLE,
  FURLONG_ALGORITHM_LARGE_MASK_WAVEFRONT,
  FURLONG_ALGORITHM_LARGE_MASK_SCANS,
  FURLONG_ALGORITHM_TWO_SCANS,
  FURLONG_ALGORITHM_SCANS_UNTIL_STABLE,
  FURLONG_ALGORITHM_SEQUENTIAL,
  FURLONG_ALGORITHM_ORDERED,
  FURLONG_ALGORITHM_PRIORITY_QUEUE,
  FURLONG_ALGORITHM_RECURSIVE,
  FURLONG_ALGORITHM_PARALLEL,
  FURLONG_ALGORITHM_STEP_SETS,
  FURLONG_N_ALGORITHMS,
} FurlongAlgorithm;

/* Scripts use the nick. The label is for people, and is untranslated. */
const gchar *furlong_algorithm_nick (FurlongAlgorithm algorithm);
const gchar *furlong_algorithm_label (FurlongAlgorithm algorithm);

/* Makes the job use this algorithm, or refuses with the reason why it would be wrong there.
 * The published ones give distances only: the job must not want the nearest seeds.
 */
gboolean furlong_algorithm_choose (FurlongAlgorithm algorithm, FurlongFieldJob *job,
                                   GError **error);
