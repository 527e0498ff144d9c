/* A record is the text in which a layer or an image keeps the settings of a run. It may come from a
 * stranger's file. docs/editing-results.md has the format.
 */
#pragma once

#include "task/operation.h"

/* The groups of a record. */
#define FURLONG_RECORD_HEAD     "furlong"
#define FURLONG_RECORD_SETTINGS "settings"
#define FURLONG_RECORD_RESULT   "result"

/* Three ways to know a layer, mask, channel or path again, since GIMP loses each of them now and
 * then: see plugins/common/marks.c.
 */
typedef struct
{
  guint32 mark; /* 0 if the item had none. */
  guint32 tattoo;
  guint32 name; /* g_str_hash of it. */
} FurlongReference;

typedef struct
{
  gchar           *procedure;
  FurlongReference source;
  FurlongRaster    frame; /* The source's rectangle at the time. */
  GKeyFile        *keys;
} FurlongRecord;

FurlongRecord *furlong_record_new (const gchar *procedure, FurlongReference source,
                                   const FurlongRaster *frame);
void           furlong_record_free (FurlongRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongRecord, furlong_record_free)

gchar *furlong_record_format (const FurlongRecord *record);

/* Reads the head. The settings can be trusted only after furlong_record_check. */
FurlongRecord *furlong_record_parse (const gchar *text, gsize size, GError **error);

/* Refuses a setting that the operation lacks, one outside its range, and any file. */
gboolean furlong_record_check (const FurlongRecord *record, const FurlongOperation *operation,
                               GError **error);

/* Both return FALSE. */
gboolean furlong_record_fail_damaged (GError **error);
gboolean furlong_record_fail_newer (GError **error);

void furlong_record_set_numbers (FurlongRecord *record, const gchar *group, const gchar *key,
                                 const gdouble *numbers, gsize count);
void furlong_record_set_reference (FurlongRecord *record, const gchar *group, const gchar *key,
                                   FurlongReference reference);

/* Finite gdouble items. NULL if the key is missing or holds anything else. */
GArray *furlong_record_get_numbers (const FurlongRecord *record, const gchar *group,
                                    const gchar *key);

/* These return FALSE unless the key holds exactly what is asked for. */
gboolean furlong_record_get_integers (const FurlongRecord *record, const gchar *group,
                                      const gchar *key, gint64 least, gint64 greatest,
                                      gint64 *integers, guint count);
gboolean furlong_record_get_reference (const FurlongRecord *record, const gchar *group,
                                       const gchar *key, FurlongReference *reference);
