/* Times glibc on /etc/aliases. usage: glibc-peer list|lookup|first ENTRIES. Prints nanoseconds and a checksum. */
#include <aliases.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char buffer[1 << 16];
static size_t checksum;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static void read_all(const struct aliasent *entry) {
  checksum += strlen(entry->alias_name);
  for (size_t i = 0; i < entry->alias_members_len; i++) checksum += strlen(entry->alias_members[i]);
}

static void list(long entries) {
  struct aliasent entry, *found;
  setaliasent();
  for (; getaliasent_r(&entry, buffer, sizeof buffer, &found) == 0 && found; entries--) read_all(found);
  endaliasent();
  if (entries != 0) exit(1);
}

static void lookup(long entries) {
  struct aliasent entry, *found;
  char name[32];
  snprintf(name, sizeof name, "alias-%ld", random() % entries);
  if (getaliasbyname_r(name, &entry, buffer, sizeof buffer, &found) != 0 || !found) exit(1);
  read_all(found);
}

int main(int argc, char **argv) {
  if (argc != 3) return 1;
  void (*work)(long) = strcmp(argv[1], "list") == 0 ? list : lookup;
  long entries = atol(argv[2]);
  int once = strcmp(argv[1], "first") == 0;
  if (!once) work(entries);
  long runs = 0;
  double start = now();
  do {
    work(entries);
    runs++;
  } while (!once && now() - start < 5e8);
  printf("%f %zu\n", (now() - start) / runs, checksum);
  return 0;
}
