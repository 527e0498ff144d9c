/* A number is split into a token, which holds its size and leading bits, and the extra bits below
 * those. Only tokens get Huffman codes: the extra bits are too random to compress.
 */
#include "simplify/huffman.h"

#define N_TOKENS   256
#define N_SMALL    16 /* Smaller numbers are their own token. */
#define MAX_LENGTH 15

static gint
find_token (guint64 number)
{
  if (number < N_SMALL)
    return (gint) number;

  gint n_extra = 61 - __builtin_clzll (number);

  return 4 * n_extra + 4 + (gint) (number >> n_extra);
}

static gint
count_extra_bits (gint token)
{
  return token < N_SMALL ? 0 : token / 4 - 2;
}

/* The root of the lightest tree other than `skipped`; −1 if there is none. */
static gint
find_lightest (const guint64 *weights, const gint *parents, gint n_nodes, gint skipped)
{
  gint lightest = -1;

  for (gint i = 0; i < n_nodes; i++)
    if (weights[i] > 0 && !parents[i] && i != skipped
        && (lightest < 0 || weights[i] < weights[lightest]))
      lightest = i;
  return lightest;
}

/* Huffman's algorithm. Returns the greatest length. A lone token gets one bit, so that a short file
 * cannot claim a long list.
 */
static gint
find_lengths (const guint64 counts[N_TOKENS], gint lengths[N_TOKENS])
{
  guint64 weights[2 * N_TOKENS] = { 0 };
  gint    parents[2 * N_TOKENS] = { 0 }, longest = 0;

  for (gint token = 0; token < N_TOKENS; token++)
    weights[token] = counts[token];
  for (gint node = N_TOKENS;; node++)
    {
      gint first = find_lightest (weights, parents, node, -1),
           second = find_lightest (weights, parents, node, first);

      if (second < 0)
        break;
      weights[node] = weights[first] + weights[second];
      parents[first] = parents[second] = node;
    }
  for (gint token = 0; token < N_TOKENS; token++)
    {
      lengths[token] = counts[token] > 0 && !parents[token];
      for (gint node = token; parents[node]; node = parents[node])
        lengths[token]++;
      longest = MAX (longest, lengths[token]);
    }
  return longest;
}

/* Bits fill each byte from its top. */
typedef struct
{
  GByteArray *out;
  guint       pending;
  gint        n_pending;
} Writer;

static void
put_bits (Writer *writer, guint64 bits, gint count)
{
  while (count-- > 0)
    {
      writer->pending = writer->pending << 1 | (guint) (bits >> count & 1);
      if (++writer->n_pending % 8 == 0)
        {
          g_byte_array_append (writer->out, &(guint8) { (guint8) writer->pending }, 1);
          writer->n_pending = 0;
        }
    }
}

void
furlong_huffman_write (GByteArray *out, const guint64 *numbers, gssize count)
{
  guint64 counts[N_TOKENS] = { 0 }, codes[N_TOKENS] = { 0 }, code = 0;
  gint    lengths[N_TOKENS], last = N_TOKENS - 1;
  Writer  writer = { .out = out };

  for (gssize i = 0; i < count; i++)
    counts[find_token (numbers[i])]++;
  /* Halving the counts evens them out, which shortens the longest code. */
  while (find_lengths (counts, lengths) > MAX_LENGTH)
    for (gint token = 0; token < N_TOKENS; token++)
      counts[token] = (counts[token] + 1) / 2;
  for (gint length = 1; length <= MAX_LENGTH; length++, code *= 2)
    for (gint token = 0; token < N_TOKENS; token++)
      if (lengths[token] == length)
        codes[token] = code++;
  while (last > 0 && lengths[last] == 0)
    last--;
  put_bits (&writer, (guint64) last, 8);
  for (gint token = 0; token <= last; token++)
    put_bits (&writer, (guint64) lengths[token], 4);
  for (gssize i = 0; i < count; i++)
    {
      gint token = find_token (numbers[i]);

      put_bits (&writer, codes[token], lengths[token]);
      put_bits (&writer, numbers[i], count_extra_bits (token));
    }
  put_bits (&writer, 0, (8 - writer.n_pending) % 8);
}

typedef struct
{
  const guint8 *data;
  guint64       position, size;          /* In bits. Past the end, zeros are read. */
  gint          n_codes[MAX_LENGTH + 1]; /* By length. */
  guint8        tokens[N_TOKENS];        /* In the order of their codes. */
} Reader;

static guint64
get_bits (Reader *reader, gint count)
{
  guint64 bits = 0;

  for (; count > 0; count--, reader->position++)
    bits = bits << 1
           | (reader->position < reader->size
              && reader->data[reader->position / 8] & 128 >> reader->position % 8);
  return bits;
}

/* FALSE if the lengths ask for more codes than there are. */
static gboolean
read_table (Reader *reader)
{
  gint lengths[N_TOKENS] = { 0 }, last = (gint) get_bits (reader, 8), n_tokens = 0, unused = 1;

  for (gint token = 0; token <= last; token++)
    lengths[token] = (gint) get_bits (reader, 4);
  for (gint length = 1; length <= MAX_LENGTH && unused >= 0; length++)
    {
      for (gint token = 0; token <= last; token++)
        if (lengths[token] == length)
          {
            reader->tokens[n_tokens++] = (guint8) token;
            reader->n_codes[length]++;
          }
      unused = 2 * unused - reader->n_codes[length];
    }
  return unused >= 0;
}

/* Returns −1 if the bits are no token's code. */
static gint
read_token (Reader *reader)
{
  for (gint length = 1, offset = 0, passed = 0; length <= MAX_LENGTH; length++)
    {
      offset = 2 * offset + (gint) get_bits (reader, 1);
      if (offset < reader->n_codes[length])
        return reader->tokens[passed + offset];
      offset -= reader->n_codes[length];
      passed += reader->n_codes[length];
    }
  return -1;
}

gboolean
furlong_huffman_read (const guint8 **data, const guint8 *end, guint64 *numbers, gssize count)
{
  Reader reader = { .data = *data, .size = 8 * (guint64) (end - *data) };

  if (!read_table (&reader))
    return FALSE;
  for (gssize i = 0; i < count; i++)
    {
      gint token = read_token (&reader), n_extra = count_extra_bits (token);

      if (token < 0)
        return FALSE;
      numbers[i] = (guint64) (token < N_SMALL ? token : 4 + token % 4) << n_extra
                   | get_bits (&reader, n_extra);
      if (reader.position > reader.size)
        return FALSE;
    }
  *data += (reader.position + 7) / 8;
  return TRUE;
}
