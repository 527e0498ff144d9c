/* A form is a column of controls bound to a config's properties, which shows only those that matter
   now. */
#pragma once

#include <libgimp/gimpui.h>

#include "support/quantity.h"
#include "task/operation.h"

/* Decides from the current settings. The task has no pixels except its source. NULL means always.
 */
typedef gboolean FurlongShowFunc (const FurlongTask *task);
typedef gboolean FurlongOfferFunc (const FurlongTask *task, gint choice);
typedef void     FurlongWatchFunc (const FurlongTask *task, GtkWidget *widget, gpointer data);

/* A form lives as long as its widget. */
typedef struct
{
  GtkWidget              *widget;
  GObject                *config;
  const FurlongOperation *operation;
  GtkSizeGroup           *labels;
  GArray                 *watches, *restrictions;
  GHashTable             *refused;                /* Of "property nick" */
  FurlongQuantity         units[FURLONG_N_UNITS]; /* The caller sets these before each update. */
  GtkWidget              *first_control;
} FurlongForm;

FurlongForm *furlong_form_new (GObject *config, const FurlongOperation *operation);
gboolean     furlong_form_has (const FurlongForm *form, const gchar *property);

/* Both return the box for the section's rows. A fold opens by itself when `in_use` turns true. */
GtkWidget *furlong_form_add_section (FurlongForm *form, const gchar *title);
GtkWidget *furlong_form_add_fold (FurlongForm *form, GtkWidget *parent, const gchar *title,
                                  FurlongShowFunc *in_use, FurlongShowFunc *show);

/* Adds the usual control for a declared argument; nothing if the procedure leaves that one out. */
void furlong_form_add (FurlongForm *form, GtkWidget *section, const gchar *property,
                       FurlongShowFunc *show);

/* Adds a control of the caller's, with the property's label and tooltip. */
void furlong_form_add_control (FurlongForm *form, GtkWidget *section, const gchar *property,
                               GtkWidget *control, FurlongShowFunc *show);

/* Adds any widget: beside a label, or with a NULL label across the whole row. */
void furlong_form_add_widget (FurlongForm *form, GtkWidget *section, const gchar *label,
                              GtkWidget *widget, FurlongShowFunc *show);

/* Grays out the choices that the other settings would refuse. */
void furlong_form_restrict (FurlongForm *form, const gchar *property, FurlongOfferFunc *offers);

/* Calls `func` at every update. */
void furlong_form_watch (FurlongForm *form, FurlongWatchFunc *func, GtkWidget *widget,
                         gpointer data);
void furlong_form_update (FurlongForm *form, const FurlongTask *task);
void furlong_form_focus (FurlongForm *form);

/* A note is plain text that wraps and never widens the window. A hint is dimmed. */
GtkWidget *furlong_note_new (const gchar *text);
GtkWidget *furlong_hint_new (const gchar *text);

/* A flat button with an icon, whose tooltip is also its name for screen readers. */
GtkWidget *furlong_tool_button_new (const gchar *icon, const gchar *tooltip, GCallback clicked,
                                    gpointer data);
GtkWidget *furlong_tool_toggle_new (const gchar *icon, const gchar *tooltip);
