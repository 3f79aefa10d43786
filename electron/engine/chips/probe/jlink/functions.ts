/**
 * All that we call. Nothing here connects to a device, and nothing may be added that does, as
 * halting and memory access do by themselves: on connecting, the library erases a locked Nordic chip.
 */
export const FUNCTIONS = {
  list: 'int JLINKARM_EMU_GetList(int, void *, int)',
  select: 'int JLINKARM_EMU_SelectByUSBSN(uint32_t)',
  configure: 'int JLINKARM_ExecCommand(const char *, void *, int)',
  open: 'const char *JLINKARM_OpenEx(void *, void *)',
  close: 'void JLINKARM_Close()',
  isAttached: 'int8_t JLINKARM_EMU_IsConnected()',
  status: 'int JLINKARM_GetHWStatus(void *)',
  selectInterface: 'int JLINKARM_TIF_Select(int)',
  setSpeed: 'void JLINKARM_SetSpeed(uint32_t)',
  resetLow: 'void JLINKARM_ClrRESET()',
  resetHigh: 'void JLINKARM_SetRESET()',
  shift: 'void __stdcall JLINK_SWD_StoreGetRaw(const void *, const void *, void *, uint32_t)',
  resetLine: 'int JLINKARM_CORESIGHT_Configure(const char *)',
  read: 'int JLINKARM_CORESIGHT_ReadAPDPReg(uint8_t, uint8_t, void *)',
  write: 'int JLINKARM_CORESIGHT_WriteAPDPReg(uint8_t, uint8_t, uint32_t)',
};
