core_sources += files(
  'operation.c',
  'result.c',
)
