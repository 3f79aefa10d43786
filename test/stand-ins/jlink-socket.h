/* The stand-ins' way to the virtual J-Link: a local socket that the test names. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static int probe = -1;
static const char *socket_variable = "STAND_IN_SOCKET";

static void probe_close(void) {
  if (probe >= 0) close(probe);
  probe = -1;
}

static int probe_open(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  const char *path = getenv(socket_variable);
  if (!path) return 0;
  snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
  probe_close();
  probe = socket(AF_UNIX, SOCK_STREAM, 0);
  if (connect(probe, (struct sockaddr *)&address, sizeof address) != 0) probe_close();
  return probe >= 0;
}

static int probe_send(const void *bytes, size_t length) {
  if (probe >= 0 && send(probe, bytes, length, MSG_NOSIGNAL) != (ssize_t)length) probe_close();
  return probe >= 0;
}
