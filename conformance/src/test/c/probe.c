/* Prints the fields that getent's text hides. Each argument is one call: set, get, end, or =NAME for a lookup. */
#include <aliases.h>
#include <stdio.h>
#include <string.h>

static char buffer[1 << 22];

static void print(const struct aliasent *entry) {
  if (!entry) {
    puts("none");
    return;
  }
  printf("%s\n%d %zu\n", entry->alias_name, entry->alias_local, entry->alias_members_len);
  for (size_t i = 0; i < entry->alias_members_len; i++) puts(entry->alias_members[i]);
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    struct aliasent entry = {0}, *found = NULL;
    if (strcmp(argv[i], "set") == 0) {
      setaliasent();
    } else if (strcmp(argv[i], "end") == 0) {
      endaliasent();
    } else if (strcmp(argv[i], "get") == 0) {
      getaliasent_r(&entry, buffer, sizeof buffer, &found);
      print(found);
    } else {
      getaliasbyname_r(argv[i] + 1, &entry, buffer, sizeof buffer, &found);
      print(found);
    }
  }
  return 0;
}
