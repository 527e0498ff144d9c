/* Facts stay with their image, and only taste follows the user: see FurlongScope. GIMP's last
 * values hold the taste. The image keeps the settings of each procedure's last run, and the shared
 * facts.
 */
#pragma once

#include "common/call.h"

/* Settings that no dialog shows, but that are saved with the others. */
#define FURLONG_LAST_KIND "last-kind" /* FurlongKind of the picture, or 0 */
#define FURLONG_LAST_SIDE "last-side" /* Its longer side */
void furlong_declare_hidden_settings (GimpProcedure *procedure);

void furlong_call_remember (const FurlongCall *call);

/* For a dialog: brings back all settings of the last run on this drawable. If there was none, it
 * resets the facts, takes over those that other dialogs have shared, and returns FALSE. A call
 * that replaces a result keeps the settings of that.
 */
gboolean furlong_call_recall (const FurlongCall *call);

/* For Repeat: the last values, but with this image's own facts if it has any. */
void furlong_call_recall_facts (const FurlongCall *call);

/* Reset and Load Saved Settings bring in settings that were made for another image. This makes them
 * use the file's scale exactly if this image has one. It leaves the user's own choice alone.
 */
void furlong_adopt_settings (const FurlongCall *call);

/* Sets a boolean argument, if the procedure has it. */
void furlong_call_switch (const FurlongCall *call, const gchar *name, gboolean is_on);
