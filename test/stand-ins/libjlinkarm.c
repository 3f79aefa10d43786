/*
 * A stand-in for SEGGER's library, in front of the virtual J-Link. Like the real one it blocks, and
 * erases a locked Nordic chip when it connects to one by name.
 */
#include <strings.h>

#include "jlink-socket.h"

enum { OK = 1, WAIT = 2, WAIT_RETRIES = 200, RDBUFF = 3, SELECT = 2, SERIAL = 683000001 };

struct connect_info {
  uint32_t serial;
  uint8_t connection;
  uint32_t usb_address;
  uint8_t ip_address[16];
  int time;
  uint64_t time_us;
  uint32_t hardware_version;
  uint8_t mac_address[6];
  char product[32], nickname[32], firmware[112], network_flags[4], padding[34];
};

static char device[64];
static int updates_firmware = 1;

/* What was asked of the library beyond moving bits, for a test to read from another process. */
static void note(const char *event) {
  char path[256];
  snprintf(path, sizeof path, "%s.journal", getenv("STAND_IN_SOCKET"));
  FILE *journal = fopen(path, "a");
  if (!journal) return;
  fprintf(journal, "%s\n", event);
  fclose(journal);
}

static int command(const void *request, size_t length, void *answer, size_t answer_length) {
  if (probe_send(request, length) && answer_length > 0 &&
      recv(probe, answer, answer_length, MSG_WAITALL) != (ssize_t)answer_length)
    probe_close();
  return probe >= 0;
}

static void shift(const void *direction, const void *data, void *sampled, uint32_t bits) {
  size_t length = (bits + 7) / 8;
  uint8_t request[4 + 2 * length], answer[length + 1];
  memcpy(request, (uint8_t[]){0xcf, 0, bits, bits >> 8}, 4);
  memcpy(request + 4, direction, length);
  memcpy(request + 4 + length, data, length);
  if (command(request, sizeof request, answer, sizeof answer)) memcpy(sampled, answer, length);
}

static uint64_t clock_bits(uint64_t direction, uint64_t data, int bits) {
  uint64_t sampled = ~0ull;
  shift(&direction, &data, &sampled, bits);
  return sampled;
}

/* One packet, with the data phase left out after a refusal. */
static int transact(int index, int ap, int read, uint32_t *word) {
  int fields = ap | read << 1 | index << 2;
  for (int tries = 0; tries < WAIT_RETRIES; tries++) {
    int ack = clock_bits(0xff, 0x81 | fields << 1 | __builtin_parity(fields) << 5, 11) >> 8 & 7;
    if (ack != OK) {
      clock_bits(~3ull, 0, 10);
      if (ack == WAIT) continue;
      return -1;
    }
    if (!read) {
      clock_bits(~3ull, (*word | (uint64_t)__builtin_parity(*word) << 32) << 2, 43);
      return probe >= 0 ? 0 : -1;
    }
    uint64_t sampled = clock_bits(~0ull << 35, 0, 43);
    *word = sampled;
    return __builtin_parity(*word) == (sampled >> 32 & 1) ? 0 : -1;
  }
  return -1;
}

int JLINKARM_EMU_GetList(int hosts, struct connect_info *list, int room) {
  if (hosts != 1) note("searched the network");
  int second = getenv("STAND_IN_SECOND_SOCKET") != NULL;
  int count = second || getenv("STAND_IN_TWINS") ? 2 : 1;
  for (int index = 0; index < count && index < room; index++)
    list[index] = (struct connect_info){.serial = SERIAL + second * index,
                                        .product = "J-Link OB-SAM3U128"};
  return count;
}

int JLINKARM_EMU_SelectByUSBSN(uint32_t serial) {
  socket_variable = serial == SERIAL ? "STAND_IN_SOCKET" : "STAND_IN_SECOND_SOCKET";
  return getenv(socket_variable) ? 0 : -1;
}

int JLINKARM_ExecCommand(const char *text, char *error, int room) {
  if (!strcmp(text, "DisableAutoUpdateFW")) updates_firmware = 0;
  /* As from version 9.14. */
  if (probe < 0 && (strstr(text, "HideDeviceSelection") || strstr(text, "DisableInfoWinFlash")))
    note("opened a probe of its own choice");
  if (!strncasecmp(text, "device", 6)) {
    snprintf(device, sizeof device, "%s", text + 6 + strspn(text + 6, " ="));
    note("named a device");
  }
  return 0;
}

const char *JLINKARM_OpenEx(void *log, void *error) {
  if (updates_firmware) note("updated the firmware");
  return probe_open() ? NULL : "Cannot connect to J-Link.";
}

void JLINKARM_Close(void) {
  probe_close();
  device[0] = 0;
  updates_firmware = 1;
}

char JLINKARM_EMU_IsConnected(void) { return probe >= 0; }
int JLINKARM_GetHWStatus(void *status) { return !command("\x07", 1, status, 8); }
void JLINKARM_ClrRESET(void) { command("\xdc", 1, NULL, 0); }
void JLINKARM_SetRESET(void) { command("\xdd", 1, NULL, 0); }
void JLINKARM_SetSpeed(uint32_t khz) { command((uint8_t[]){0x05, khz, khz >> 8}, 3, NULL, 0); }

int JLINKARM_TIF_Select(int interface) {
  uint32_t former;
  return !command((uint8_t[]){0xc7, interface}, 2, &former, 4);
}

void JLINK_SWD_StoreGetRaw(const void *direction, const void *data, void *sampled, uint32_t bits) {
  if (!getenv("STAND_IN_NO_RAW")) shift(direction, data, sampled, bits);
}

int JLINKARM_CORESIGHT_Configure(const char *settings) {
  clock_bits(~0ull, ~0ull, 56);
  clock_bits(~0ull, 0xe79e, 16);
  clock_bits(~0ull, ~0ull >> 8, 64);
  return probe >= 0 ? 0 : -1;
}

int JLINKARM_CORESIGHT_ReadAPDPReg(uint8_t index, uint8_t ap, uint32_t *word) {
  int result = transact(index, ap, 1, word);
  return ap && result == 0 ? transact(RDBUFF, 0, 1, word) : result;
}

int JLINKARM_CORESIGHT_WriteAPDPReg(uint8_t index, uint8_t ap, uint32_t word) {
  return transact(index, ap, 0, &word);
}

int JLINKARM_Connect(void) {
  uint32_t word;
  note("connected");
  JLINKARM_CORESIGHT_Configure("");
  if (JLINKARM_CORESIGHT_ReadAPDPReg(0, 0, &word) < 0) return -1;
  JLINKARM_CORESIGHT_WriteAPDPReg(0, 0, 0x1e);
  JLINKARM_CORESIGHT_WriteAPDPReg(1, 0, 0x50000000);
  if (strncasecmp(device, "nRF52", 5)) return 0;
  /* The control access port: APPROTECTSTATUS, then ERASEALL and its status. */
  JLINKARM_CORESIGHT_WriteAPDPReg(SELECT, 0, 1 << 24);
  if (JLINKARM_CORESIGHT_ReadAPDPReg(3, 1, &word) < 0 || word & 1) return 0;
  note("erased the chip");
  JLINKARM_CORESIGHT_WriteAPDPReg(1, 1, 1);
  while (JLINKARM_CORESIGHT_ReadAPDPReg(2, 1, &word) == 0 && word) continue;
  return 0;
}
