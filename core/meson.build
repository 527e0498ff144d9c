core_sources = []
# Compiled once per CPU level: see support/cpu.h.
kernel_sources = []

folders = [
  'analysis',
  'cells',
  'effect',
  'field',
  'flats',
  'lab',
  'metric',
  'operation',
  'published',
  'render',
  'route',
  'shapes',
  'simplify',
  'support',
  'task',
  'terrain',
  'volume',
]

foreach folder : folders
  subdir(folder)
endforeach

core_deps = [glib, libm, intl, dependency('threads')]
core_args = strict
levels = {}

if get_option('cpu_levels') and host_machine.cpu_family() == 'x86_64'
  core_args += '-DFURLONG_HAVE_X86_LEVELS'
  # GCC for Windows does not align the stack for wide vectors.
  wide = host_machine.system() == 'windows' ? cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move') : []
  levels = {
    'avx2': wide + ['-mavx2'],
    'avx512': wide + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mprefer-vector-width=512'],
  }
endif

kernel_objects = []
foreach level, flags : levels
  kernel_objects += static_library('kernels-' + level, kernel_sources,
    c_args: core_args + flags + ['-DFURLONG_LEVEL=' + level],
    dependencies: core_deps,
    gnu_symbol_visibility: 'hidden',
  ).extract_all_objects(recursive: false)
endforeach

core = declare_dependency(
  link_with: static_library('furlong-core', core_sources, kernel_sources,
    objects: kernel_objects,
    c_args: core_args,
    dependencies: core_deps,
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('.'),
  dependencies: core_deps,
)
