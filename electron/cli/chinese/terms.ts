// The engine's English words for states and kinds, in the window's Chinese.

export const CHECK_STATES = { ok: '正常', note: '提示', warning: '警告', fault: '故障' };

export const JOB_ACTIONS = { flash: '烧录', erase: '擦除', undo: '撤销', recover: '解锁' };

export const JOB_PHASES = {
  connect: '正在连接',
  read: '正在读取',
  erase: '正在擦除',
  program: '正在写入',
  verify: '正在校验',
  reset: '正在复位',
};

export const JOB_RESULTS = {
  running: '进行中',
  verified: '已校验',
  failed: '失败',
  cancelled: '已取消',
  interrupted: '已中断',
};

export const BOARD_FEATURES = {
  cores: '内核',
  pins: '引脚',
  peripherals: '外设',
  radios: '无线',
  power: '供电',
};

export const PACK_ORIGINS = { added: '手动添加' };

export const INSTRUMENTS = { supply: '电源', meter: '万用表' };

export const EVENT_KINDS = {
  boot: '复位',
  error: '错误',
  fault: '异常',
  dropped: '日志丢弃',
  gap: '断开',
};

export const COUNTER_PATTERNS = {
  'past-expected': '读数略大于期望值',
  wrapped: '每次中断后从零计数',
  'free-running': '自由运行',
};

export const THREAD_STATES = {
  running: '运行',
  ready: '就绪',
  pending: '等待',
  sleeping: '休眠',
  suspended: '挂起',
  dead: '已结束',
  halted: '已暂停',
  fault: '已崩溃',
  'locked-up': '已锁死',
};

export const RESET_CAUSES = {
  power: '上电或整片复位',
  pin: '复位引脚',
  watchdog: '看门狗',
  software: '软件',
  'lock-up': '内核锁死',
  'brown-out': '电压过低',
  'wake-up': '从关机状态唤醒',
  debugger: '调试器',
};
