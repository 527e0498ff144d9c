/* Facts about a filter's whole input, such as that it is empty. They are kept up to date by reading
 * little more than what has changed.
 */
#pragma once

#include "input.h"
#include "spec.h"

/* A search for some kind of pixel. If there are any, one lies in one of these rectangles. */
typedef struct
{
  GeglRectangle found, unsearched;
  gboolean      must_look_again; /* `found` has changed since. */
} FurlongSearch;

typedef struct
{
  FurlongSearch subject, non_number, hole;
} FurlongSurvey;

/* Notes a change of the pixels in this area. A new survey, which is zeroed, needs one of them all.
 */
void furlong_survey_note_change (FurlongSurvey *survey, GeglRectangle area);

/* Notes that the settings have changed, and with them what counts as the subject. */
void furlong_survey_note_settings (FurlongSurvey *survey, GeglRectangle bounds);

/* Refuses an input that the filter's checks refuse. The task has no source. */
gboolean furlong_survey_check (FurlongSurvey *survey, const FurlongInput *input,
                               const FurlongFilterSpec *spec, FurlongTask *task, GError **error);

gboolean furlong_survey_is_opaque (FurlongSurvey *survey, const FurlongInput *input);
