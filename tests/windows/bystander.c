/* Stands beside the setup program in its tests.
 *
 *   bystander hold FILE    keeps a DLL loaded, as GIMP does, until its input ends
 *   bystander read TITLE   prints the text of the message box with this title, and closes it
 */
#ifdef _WIN32

#include <stdio.h>
#include <windows.h>

static int
hold (const wchar_t *file)
{
  if (!LoadLibraryExW (file, NULL, DONT_RESOLVE_DLL_REFERENCES))
    return 1;
  puts ("held");
  fflush (stdout);
  getchar ();
  return 0;
}

static int
read_message (const wchar_t *title)
{
  const int text_item = 0xffff;
  char      text[1000];

  for (int tenths = 0; tenths < 600; tenths++, Sleep (100))
    {
      HWND box = FindWindowW (NULL, title);

      if (box && IsWindowVisible (box) && GetDlgItemTextA (box, text_item, text, sizeof text))
        {
          puts (text);
          PostMessageW (box, WM_CLOSE, 0, 0);
          return 0;
        }
    }
  return 1;
}

int
wmain (int argc, wchar_t **argv)
{
  if (argc != 3)
    return 2;
  return wcscmp (argv[1], L"hold") == 0 ? hold (argv[2]) : read_message (argv[2]);
}

#endif
