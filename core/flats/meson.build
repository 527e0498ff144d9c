core_sources += files(
  'basins.c',
  'claims.c',
  'drawing.c',
  'flats.c',
  'gaps.c',
  'groups.c',
  'marks.c',
  'read-marks.c',
  'sheet.c',
)
