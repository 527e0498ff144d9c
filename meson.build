project('furlong', 'c',
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.1',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-DGETTEXT_PACKAGE="furlong"',
  '-DG_LOG_DOMAIN="furlong"',
  # The oldest GLib that GIMP 3.0 accepts. A newer one's macros would call functions that it lacks.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_70',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_70',
  cc.get_supported_arguments(
    # A fused multiply-add rounds differently, and results must not depend on the processor.
    '-ffp-contract=off',
    # Neither changes a result; both let loops with sqrt or a comparison vectorise.
    '-fno-math-errno',
    '-fno-trapping-math',
  ),
  language: 'c',
)

# The source is held to more than the tests are.
strict = cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wformat=2', '-Wno-format-nonliteral')
if host_machine.system() == 'windows'
  # MinGW's own isnan and isfinite set this off.
  strict += '-Wno-float-conversion'
endif

glib = dependency('glib-2.0', version: '>= 2.70', include_type: 'system')
libm = cc.find_library('m', required: false)
intl = dependency('intl', required: false)
if not intl.found()
  # On macOS, gettext lies where the compiler does not look. MacPorts keeps it beside GLib, and
  # Homebrew names its folders among GLib's own flags.
  glib_prefix = glib.get_variable('prefix')
  intl = declare_dependency(
    compile_args: ['-isystem' + glib_prefix / 'include'],
    dependencies: [glib, cc.find_library('intl', dirs: glib_prefix / 'lib', required: false)],
  )
  assert(cc.has_function('ngettext', prefix: '#include <libintl.h>', dependencies: intl),
    'gettext\'s library was not found. Name its folders in -Dc_args=-I... and -Dc_link_args=-L...')
endif

subdir('core')

if get_option('plugins')
  gimp = dependency('gimp-3.0', version: '>= 3.0', include_type: 'system')
  gimpui = dependency('gimpui-3.0', version: '>= 3.0', include_type: 'system')
  top = include_directories('.')

  catalog_folders = []
  resources = []
  if host_machine.system() == 'windows'
    resources = import('windows').compile_resources('packaging/windows/plug-in.rc',
      depend_files: 'packaging/windows/plug-in.manifest',
      include_directories: include_directories('packaging/windows'),
    )
  endif

  subdir('ui')
  subdir('plugins')
  subdir('po')
endif

if get_option('tests')
  subdir('tools')
  subdir('tests')
endif
