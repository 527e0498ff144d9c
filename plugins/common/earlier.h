/* Lets a dialog change an earlier result instead of adding another. */
#pragma once

#include "common/dialog.h"

/* Decides what the dialog works on. If the call's drawable is a result of its procedure, the call
 * replaces that. Else it gets the heights, if it `takes_heights`; and if the user is painting over
 * those, it replaces their topmost result. What could not be brought back is the dialog's `notice`.
 */
void furlong_dialog_find_work (FurlongDialog *dialog, gboolean takes_heights);

/* Adds the choice between replacing a result and adding one, if the drawable has such a result. */
void furlong_dialog_offer_earlier (FurlongDialog *dialog);

/* Chooses to add a result, and keeps the points. */
void furlong_dialog_start_new_result (FurlongDialog *dialog);
