/* Lets a dialog change an earlier result instead of adding another. */
#pragma once

#include "common/dialog.h"

/* If the call's drawable is a result of its procedure, makes the call replace that. Otherwise
 * returns FALSE. What could not be brought back is the dialog's `notice`.
 */
gboolean furlong_dialog_take_up (FurlongDialog *dialog);

/* Adds the choice between replacing a result and adding one, if the drawable has such a result. */
void furlong_dialog_offer_earlier (FurlongDialog *dialog);

/* Asks for no relief and no legend if the map has one from another result. */
void furlong_drop_doubles (const FurlongCall *call);
