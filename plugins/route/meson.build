sources = files('dialog.c', 'main.c', 'save-track.c')
