core_sources += files(
  'compare.c',
  'context.c',
  'operation.c',
  'record.c',
  'result.c',
)
