/* An NSS module whose service name, given as -DSERVICE=name, decides how it behaves:
 * good has three aliases, one too big for a first buffer; busy says TRYAGAIN; down says UNAVAIL; empty has nothing;
 * hung never answers; stop says RETURN; global is good, but reports through errno; stack is good, but copies the name
 * to the stack. -DNO_LISTING and -DNO_LOOKUP leave functions out. Its listing position is global, as that of real modules often is. */
#include <aliases.h>
#include <alloca.h>
#include <errno.h>
#include <nss.h>
#include <string.h>
#include <unistd.h>

#define JOIN(service, name) _nss_##service##_##name
#define NAMED(service, name) JOIN(service, name)
#define FUNCTION(name) NAMED(SERVICE, name)
#define QUOTE(word) #word
#define TEXT(word) QUOTE(word)
#define IS(service) (strcmp(TEXT(SERVICE), service) == 0)

static const struct {
  char *name;
  size_t members;
} aliases[] = {{"both", 1}, {"big", 3000}, {"remote", 2}};
static const size_t count = sizeof aliases / sizeof *aliases;

static enum nss_status fill(size_t index, struct aliasent *entry, char *buffer, size_t size, int *error) {
  while (IS("hung")) pause();
  if (IS("busy")) return *error = EAGAIN, NSS_STATUS_TRYAGAIN;
  if (IS("down")) return *error = ENOENT, NSS_STATUS_UNAVAIL;
  if (IS("stop")) return NSS_STATUS_RETURN;
  if (IS("global")) error = &errno;
  if (IS("empty") || index >= count) return NSS_STATUS_NOTFOUND;
  if (aliases[index].members * sizeof(char *) > size) return *error = ERANGE, NSS_STATUS_TRYAGAIN;
  *entry = (struct aliasent){aliases[index].name, aliases[index].members, (char **)buffer, 0};
  for (size_t i = 0; i < entry->alias_members_len; i++) entry->alias_members[i] = "far";
  return NSS_STATUS_SUCCESS;
}

#ifndef NO_LISTING
static size_t position;

enum nss_status FUNCTION(setaliasent)(void) {
  position = 0;
  return IS("down") ? NSS_STATUS_UNAVAIL : NSS_STATUS_SUCCESS;
}

enum nss_status FUNCTION(endaliasent)(void) {
  position = 0;
  return NSS_STATUS_SUCCESS;
}

enum nss_status FUNCTION(getaliasent_r)(struct aliasent *entry, char *buffer, size_t size, int *error) {
  enum nss_status status = fill(position, entry, buffer, size, error);
  if (status == NSS_STATUS_SUCCESS) position++;
  return status;
}
#endif

#ifndef NO_LOOKUP
enum nss_status FUNCTION(getaliasbyname_r)(const char *name, struct aliasent *entry, char *buffer, size_t size,
                                           int *error) {
  if (IS("stack")) name = strcpy(alloca(strlen(name) + 1), name);
  size_t index = 0;
  while (index < count && strcmp(name, aliases[index].name) != 0) index++;
  return fill(index, entry, buffer, size, error);
}
#endif
