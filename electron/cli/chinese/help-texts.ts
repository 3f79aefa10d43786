/** By the English text, so a text that is reworded needs its key reworded too. */
export const HELP_TEXTS: Readonly<Record<string, string>> = {
  // Commander's own words
  'Usage:': '用法：',
  'Arguments:': '参数：',
  'Options:': '选项：',
  'Global Options:': '全局选项：',
  'Commands:': '命令：',
  'choices:': '可选值：',
  'default:': '默认：',
  'preset:': '预设：',
  'env:': '环境变量：',
  'display help for command': '显示命令的帮助',
  'output the version number': '显示版本号',

  // The program
  'EVB Bench on the command line. With no command, opens the app.':
    'EVB Bench 命令行工具。不带命令时打开应用。',
  'print the result as one JSON document': '将结果输出为一个 JSON 文档',
  'the language of help, results, errors, prompts and reports':
    '帮助、结果、错误、提示和报告所用的语言',
  'show the log on standard error': '在标准错误输出中显示日志',
  "also show the probe's packets, which contain firmware data":
    '同时显示调试器的数据包，其中含有固件内容',

  // Shared by several commands
  'an id from `evb boards`, or the path of a board file':
    '`evb boards` 列出的 ID，或开发板文件的路径',
  'a name from `evb chips`, instead of a board': '`evb chips` 列出的型号，用于代替开发板',
  'a serial number, tcp://HOST:PORT or virtual; optional with one probe':
    '序列号、tcp://HOST:PORT 或 virtual；只有一个调试器时可省略',
  "the SWD clock, such as 1MHz (default: the board's)": 'SWD 时钟，如 1MHz（默认：开发板的设置）',
  "a CMSIS flash algorithm to use instead of the board's default":
    'CMSIS 烧录算法，用于代替开发板默认的算法',
  'a device, tcp://HOST:PORT, rfc2217://HOST:PORT, rtt or virtual':
    '设备名、tcp://HOST:PORT、rfc2217://HOST:PORT、rtt 或 virtual',
  "default: the board's": '默认：开发板的设置',
  'the start address of a BIN file': 'BIN 文件的起始地址',
  'do not ask for confirmation': '不事先询问',
  'stop after this time': '经过这段时间后停止',
  'record in this folder instead of the data folder': '记录到此处，而不是数据文件夹',
  'what to print': '输出的内容',
  "the seed for the program's random numbers": '程序的随机种子',

  // Ports, probes, boards and chips
  'list serial ports': '列出串口',
  'list SWD probes on USB': '列出 USB 上的 SWD 调试器',
  'list known boards': '列出已知的开发板',
  "show each board's features; with a build, check whether its size fits":
    '显示各开发板的资源，并仅按大小判断哪些放得下编译结果',
  'list the CMSIS packs that you added, and the packs of Keil, STM32Cube and pyOCD':
    '列出 CMSIS 器件包：已添加的，以及 Keil、STM32Cube 和 pyOCD 的',
  'add a pack, so that you can select its chips with --chip':
    '添加器件包，之后即可用 --chip 指定其中的芯片',
  'a .pack file, or a folder with a .pdsc file': '.pack 文件，或含有 .pdsc 文件的文件夹',
  'remove a pack that was added': '移除已添加的器件包',
  'a pack name from `evb packs`': '`evb packs` 列出的名称',
  'list the chips that you can select with --chip': '列出可用 --chip 指定的芯片',
  'a part of the name': '型号的一部分',
  'identify the chip on the probe (read-only), and list matching boards and chips':
    '以只读方式识别调试器上的芯片，并说明应如何选择',
  'with the virtual probe: the board to emulate': '使用虚拟调试器时：要仿真的开发板',
  'check probes, ports, permissions, drivers and tools, and say how to fix them':
    '检查调试器、串口、权限、驱动和工具，并给出解决办法',
  'also save the findings and the log, to attach to a bug report':
    '同时保存诊断结果和日志，以便附在问题报告中',
  'do not ask before --report overwrites a file that is not a bug report':
    '--report 覆盖问题报告以外的文件前不询问',

  // The virtual board
  'serve a virtual board on free loopback ports until stopped':
    '在空闲的本机回环端口上运行虚拟开发板，直到被停止',
  'the board to emulate (default: pan1080xb)': '要仿真的开发板（默认：pan1080xb）',
  'demo, adc, counter, blank, or a file (default: demo)':
    'demo、adc、counter、blank 或一个文件（默认：demo）',
  'the voltage on the ADC input': 'ADC 输入端的电压',
  'the round-trip time of each probe packet': '每个调试器数据包的往返时间',
  'also serve a supply and a multimeter, wired to the ADC input':
    '同时提供接在 ADC 输入端的电源和万用表',
  'start with debug access blocked': '启动时禁止调试访问',
  'the APPROTECT type of an nRF52 (default: older)': 'nRF52 的 APPROTECT 类型（默认：older）',
  'a defect of the PAN1080; may be repeated': 'PAN1080 的故障；可重复指定',

  // Serial output and captures
  "print a port's output; with --json, print its statistics at the end":
    '显示串口的输出；加 --json 则在结束时输出统计',
  'data bits, parity and stop bits (default: 8N1)': '数据位、校验位和停止位（默认：8N1）',
  'flow control': '流控',
  'keep DTR deasserted': '保持 DTR 无效',
  'keep RTS deasserted': '保持 RTS 无效',
  'a board, or the path of a board file (default: pan1080xb)':
    '开发板，或开发板文件的路径（默认：pan1080xb）',
  'for rtt: a serial number, tcp://HOST:PORT or virtual':
    '用于 rtt：序列号、tcp://HOST:PORT 或 virtual',
  'for rtt: the firmware file, to avoid a search of RAM': '用于 rtt：固件文件，可省去搜索 RAM',
  'reconnect if the port is disconnected': '串口断开后等待重连',
  'send this after the port opens; may be repeated': '串口打开后发送此内容；可重复指定',
  'the messages are bytes, such as "01 03 0A"': '发送的内容为字节，如 "01 03 0A"',
  'the line ending of each message (default: crlf; none with --hex)':
    '每条内容的行尾（默认：crlf；加 --hex 时为 none）',
  "the encoding of the board's text; the output is UTF-8": '开发板文本的编码，输出时转为 UTF-8',
  'read the values and events in a saved log': '读取已保存日志中的数值和事件',
  'the firmware file, to show the function, file and line of each fault':
    '固件文件，用于给出异常所在的函数、文件和行号',
  'a summary, or every value': '输出摘要或全部数值',
  'export a capture, even while it is being recorded': '导出记录，仍在记录中的也可导出',
  'a folder that evb monitor --record wrote': 'evb monitor --record 写入的文件夹',
  'the bytes as received, or a row for each value': '收到的原始字节，或每个数值一行',
  'a row for each line of text instead': '改为每个文本行一行',
  'only these series, separated by commas': '仅导出这些序列，用逗号分隔',
  'skip the data before this time': '略去此时间之前的内容',
  'skip the data after this time': '略去此时间之后的内容',
  'write here instead of to standard output': '写入此文件，而不是标准输出',

  // Flash
  'list what a firmware file would write': '列出固件文件将写入的内容',
  'program, verify and reset': '烧录、校验并复位',
  'ELF, HEX, S-record, UF2 or BIN files, or a Zephyr build folder':
    'ELF、HEX、S-record、UF2 或 BIN 文件，或 Zephyr 编译目录',
  'do not ask before overwriting a bootloader or option bytes, or before flashing an image that may be wrong':
    '覆盖引导程序、选项字节或写入可疑固件前不询问',
  'do not ask before a permanent change, such as writing OTP':
    '执行永远无法撤销的操作（如写入 OTP）前不询问',
  'erase all of flash, or a range of whole sectors': '擦除整片 Flash，或由完整扇区组成的指定范围',
  'erase everything': '全部擦除',
  'the start of the range': '范围的起始地址',
  'the length of the range': '范围的长度',
  'save flash or RAM to a binary file': '将 Flash 或 RAM 保存为二进制文件',
  'where to start': '起始地址',
  'how much to read': '读取的长度',
  'the file to write': '要写入的文件',
  'reset the chip and let it run': '复位芯片并让其运行',
  'unlock a locked chip, by erasing all of it': '通过整片擦除来解锁已锁定的芯片',
  'restore the data that the last flash or erase changed': '恢复芯片上一次烧录或擦除所覆盖的内容',
  'undo only if this job is the last change': '仅当此任务是最后一次改动时才撤销',
  'list flashes, erases and undos, newest first': '列出烧录、擦除和撤销的历史，最新的在前',
  'list only the chip with this ID': '仅此芯片',
  'the maximum number of entries (default: 100)': '最多列出的条数（默认：100）',
  "show a PAN1080's factory calibration and MAC address (read-only)":
    '显示 PAN1080 的出厂校准数据和 MAC 地址；只读取，不写入',
  'also save the whole sector': '同时保存整个扇区',

  // MCUboot
  'send a signed image to MCUboot over the UART, and start it for a test':
    '通过串口将已签名的镜像发送给 MCUboot，并试运行',
  'a signed BIN or HEX file, or its build folder': '已签名的 BIN 或 HEX 文件，或其编译目录',
  'a device, tcp://HOST:PORT or rfc2217://HOST:PORT':
    '设备名、tcp://HOST:PORT 或 rfc2217://HOST:PORT',
  "default: the board's, or 115200": '默认：开发板的设置，或 115200',
  'confirm the new image after it responds': '镜像应答后即确认保留',
  'the image number, if the board has several images (default: 0)':
    '有多个镜像时，它是哪一个（默认：0）',
  'how long to wait for a response (default: 30; 90 with --confirm)':
    '等待应答的最长时间（默认：30；加 --confirm 时为 90）',
  "show the board's log on standard error during the update":
    '同时在标准错误输出中显示开发板的日志',
  "list MCUboot's images, over the UART": '通过串口列出 MCUboot 的镜像',
  'keep the running image': '确认保留正在运行的镜像',
  'start the other image at the next reset, for a test': '下次复位时试运行另一个镜像',
  'reset the board afterwards': '完成后复位开发板',

  // Inspecting
  "find a variable's address and type, or an address's function and line":
    '查找变量的地址和类型，或地址所在的函数和行号',
  'an ELF, a map or a build folder': 'ELF、map 文件或编译目录',
  'an expression such as motor.speed[2], or an address such as 0x1a2c':
    '表达式（如 motor.speed[2]）或地址（如 0x1a2c）',
  'read variables or registers while the firmware runs': '在固件运行时读取变量或寄存器',
  "name.member[3], *pointer, 'file.c'::name, PERIPHERAL.REGISTER or u32@0x20000010":
    "name.member[3]、*pointer、'file.c'::name、PERIPHERAL.REGISTER 或 u32@0x20000010",
  'the ELF, map or build folder (default: what was last flashed)':
    'ELF、map 文件或编译目录（默认：上次烧录的固件）',
  'an SVD file, for names such as TIMER0.CC[0]': 'SVD 文件，用于识别 TIMER0.CC[0] 之类的名称',
  'write a variable or a register while the firmware runs': '在固件运行时写入变量或寄存器',
  "a number, true, false, or one of an enum's names": '数字、true、false 或枚举成员的名称',
  'do not ask before writing a peripheral register': '写入外设寄存器前不询问',
  'read variables repeatedly; with --json, print their statistics at the end':
    '持续读取变量；加 --json 则在结束时输出统计',
  'scalars, such as motor.speed[2]': '标量，如 motor.speed[2]',
  'samples per second, or max (default: 100)': '每秒采样的组数，或 max（默认：100）',
  "show the core's state and backtrace, and the cause of a crash":
    '显示内核的状态、调用栈和崩溃原因',
  'list the threads with their stack use and backtraces, and the heaps':
    '列出各线程及其栈用量和调用栈，以及各个堆',
  'sample where the core spends its time': '采样分析内核的时间花在何处',
  'how long to sample': '采样时长',
  'serve GDB on loopback until stopped': '在本机回环地址上运行 GDB 服务器，直到被停止',
  'the TCP port; 0 selects a free port (default: 3333)':
    'TCP 端口；填 0 则自动选择空闲端口（默认：3333）',
  'allow GDB to overwrite a bootloader, or to load an image that may be wrong':
    '允许 load 覆盖引导程序或写入可疑固件',

  // Builds and projects
  'report flash and RAM use and changes, and check the budgets':
    '报告 Flash 与 RAM 占用、变化，以及是否超出预算',
  'a build folder, ELF, linker map or build log': '编译目录、ELF、链接器 map 文件或编译日志',
  'a board ID or file; gives the memory sizes for an lld map, or for an ELF without a map (default for an ELF: the one that it names, or else pan1080xb)':
    '开发板 ID 或开发板文件；lld 的 map 文件或不带 map 文件的 ELF 按其存储器计算占用（ELF 默认：其中记录的开发板，否则为 pan1080xb）',
  'an earlier build to compare with': '作为对比基准的以往编译结果',
  "a limit such as FLASH=90% or RAM=48K; overrides the project's budget; may be repeated":
    '如 FLASH=90% 或 RAM=48K，优先于工程自身的预算；可重复指定',
  'print a full report': '输出完整报告',
  'build with west or CMake, then report the size': '用 west 或 CMake 编译，然后报告占用',
  "the application's folder": '应用所在的文件夹',
  "Zephyr's name for the board, or an id from `evb boards`":
    '开发板在 Zephyr 中的名称，或 `evb boards` 列出的 ID',
  'a devicetree overlay or a Kconfig fragment; may be repeated':
    '设备树 overlay 文件或 Kconfig 片段；可重复指定',
  'extra arguments for west and CMake': '传给 west 和 CMake 的附加参数',
  'the SDK folder, if the application is outside the SDK': 'SDK 的位置，用于不在 SDK 内的应用',
  'a folder with environment.json, zephyr-env.bat or pyvenv.cfg':
    '含有 environment.json、zephyr-env.bat 或 pyvenv.cfg 的文件夹',
  'where to build (default: DIR/build)': '编译目录（默认：DIR/build）',
  'the firmware file, if the build makes several programs; relative to the build folder':
    '有多个程序时哪一个是固件，路径相对于编译目录',
  'start from an empty build folder': '清空编译目录后重新编译',
  'These options are saved for the application. To clear one, give an empty value.':
    '这些选项会按应用记住。传入空值可清除对应的选项。',
  'build, then prompt: b build, r rebuild, f flash, e erase, o open in VS Code':
    '编译后等待按键：b 编译，r 重新编译，f 烧录，e 擦除，o 在 VS Code 中打开',
  'an id from `evb boards` or a board file, if --board does not identify the chip':
    '`evb boards` 列出的 ID 或开发板文件，用于无法由 --board 确定芯片时',
  'flash with `west flash`': '用 `west flash` 烧录',
  'work with an ALP project': '处理 ALP 工程',
  'check board.yaml against the schema and presets of your ALP SDK':
    '按 ALP SDK 的 schema 和预设检查 board.yaml',
  "the project's folder, or its board.yaml": '工程文件夹，或其中的 board.yaml',
  'the SDK folder (default: the SDK that contains the project or is next to it)':
    'SDK 源码目录（默认：包含该工程或与其相邻的 SDK）',
  'Exit codes: 0 valid, 1 invalid or inconsistent, 2 unknown preset or revision, 3 this SDK version does not support the revision.':
    '退出码：0 检查通过，1 格式有误或内容不一致，2 没有该预设或硬件版本，3 硬件版本不在 SDK 支持的版本范围内。',

  // Equipment
  'identify a supply or a multimeter; without an address, list the known models':
    '识别电源或万用表；不带地址时列出已知的型号',
  'tcp://HOST:PORT, a serial port such as COM7 or COM7@9600, or usb:VENDOR:PRODUCT':
    'tcp://HOST:PORT、串口（如 COM7 或 COM7@9600）或 usb:VENDOR:PRODUCT',
  'stop the warning about outputs that may still be on': '不再警告输出可能仍未关闭',
  'take one reading from a multimeter': '从万用表读取一次读数',
  'DC voltage, DC current or resistance': '直流电压、直流电流或电阻',
  "show or change a supply's output": '查看或更改电源的输出',
  'the output channel; required if the supply has several': '输出通道；有多路输出时必填',
  'the voltage': '电压',
  'the current limit (default: unchanged)': '限流值（默认：当前的设置）',
  'switch the output on, and leave it on': '打开输出并保持开启',
  'switch the output off': '关闭输出',

  // Verifying and running
  'run a verification plan, and write its report': '运行验证计划并生成报告',
  "a plan's file or id; without one, lists the plans": '计划的文件或 ID；省略时列出所有计划',
  "an id from `evb boards`, or a board file (default: the plan's, or pan1080xb)":
    '`evb boards` 列出的 ID，或开发板文件（默认：计划中的开发板，或 pan1080xb）',
  'the port for a name in the plan\'s "from" field; may be repeated':
    '计划中 "from" 以该名称引用的串口；可重复指定',
  'the supply or the meter; may be repeated': '电源（supply）或万用表（meter）；可重复指定',
  'run this zephyr.exe in the sandbox, instead of using a board':
    '在沙箱中运行此 zephyr.exe，用于代替开发板',
  'run on all the benches in this file at once': '在此文件的所有工位上同时运行',
  'answer a question before the run; may be repeated': '预先回答问题；可重复指定',
  'accept all confirm steps and ask no questions; the run is recorded as unattended':
    '自动通过所有确认步骤，不作询问；记录为无人值守',
  'let a flash step overwrite a bootloader without asking': '允许烧录步骤不经询问覆盖引导程序',
  'let a flash step write firmware for another chip without asking':
    '允许烧录步骤不经询问写入其他芯片的固件',
  'write report.html, junit.xml and run.json here':
    '将 report.html、junit.xml 和 run.json 写入此处',
  "the operator's name": '操作员',
  "the board's serial number": '开发板的序列号',
  "use the chip's id as the serial number": '用芯片 ID 作为序列号',
  "the chip's package, such as qfn48 (default: the board's first)":
    '芯片的封装，如 qfn48（默认：开发板的第一种封装）',
  'run a native_sim program in the sandbox, and print its output':
    '在沙箱中运行 native_sim 程序并显示其输出',
  'zephyr.exe': 'zephyr.exe 文件',
  'fail if the program runs longer than this (default: 60)': '到时仍未结束则判为失败（默认：60）',
  'run as fast as it can; the same seed then gives the same output':
    '以最快速度运行；此时相同的种子会得到相同的输出',
  "write ztest's results here": '将 ztest 的结果写入此文件',

  // The toolbox
  'timer, sine PWM and debounce calculators': '定时器、正弦 PWM 和按键消抖计算器',
  'also print the generated source': '同时输出生成的源码',
  'write the generated source to this folder; never overwrites a file':
    '将生成的源码写入该文件夹，不覆盖任何文件',
  'ticks, resolution, error and longest period': '计数值、分辨率、误差和最长周期',
  'the chip family, such as pan1080 or nrf52': '芯片系列，如 pan1080 或 nrf52',
  'such as 16MHz or 31.25k': '如 16MHz 或 31.25k',
  "the counter's width (default: the widest)": '计数器位宽（默认：最大位宽）',
  'such as 20ms': '如 20ms',
  "the register's value (default: the best for the period)": '寄存器的值（默认：最适合该周期的值）',
  'the timer number': '定时器的编号',
  'more compare events within the period': '周期内的其他事件',
  'a sine table for PWM, and its frequency': 'PWM 正弦表及其频率',
  'the period of one pulse': '单个脉冲的周期',
  'find the settings for this sine frequency': '按此正弦频率求出设置',
  'pulses in one wave': '一个正弦周期内的脉冲数',
  "the timer's clock": '定时器的时钟',
  "the register's value; the clock is divided by this value + 1": '寄存器的值：分频系数为该值加一',
  'keep a quarter of the wave in the generated table': '生成的表中只保留四分之一个波形',
  'how many clock cycles a button input must be stable': '按键须保持稳定的周期数',
  'such as 16MHz': '如 16MHz',
  'such as 70ms': '如 70ms',
  "measure the shortest press in a logic analyser's CSV file":
    '从逻辑分析仪导出的 CSV 文件中测量最短按键时间',
  'the channel in the CSV file (default: the first that changes)':
    '导出文件中的通道（默认：第一个有变化的通道）',
  'generate a Zephyr driver template': '生成 Zephyr 驱动的框架',
  'binding, source, header and overlay; no file is ever overwritten':
    '绑定文件、源文件、头文件和 overlay；绝不覆盖任何文件',
  'vendor,name': '格式为 vendor,name',
  'the application folder; without this option, the files are only shown':
    '应用所在的文件夹；省略时只显示文件',
  'show the files for --out, but do not write them': '显示将写入 --out 的内容，但不写入',
  'the bus that the device is connected to': '设备所在的总线',
  "the bus's node label (default: i2c0 or spi0)": '总线的节点标签（默认：i2c0 或 spi0）',
  'the I2C address or SPI chip select': 'I2C 地址或 SPI 片选',
  "Zephyr's name for the board, for its own overlay":
    '开发板在 Zephyr 中的名称，用于生成其专用 overlay',
  'the Zephyr version, for the include paths': '采用哪个版本的头文件路径',

  // The server
  'serve the app and the HTTP API on this computer': '在本机上提供应用和 HTTP API',
  'the TCP port; 0 selects a free port': 'TCP 端口；填 0 则自动选择空闲端口',
  'the access token (default: a random one)': '访问令牌（默认：随机生成）',
  'allow any program on this computer to connect': '允许本机的任何程序访问',
  'the sandbox for new sessions (default: the first that works)':
    '新会话使用的沙箱（默认：第一个可用的）',
  'host devices that simulator sessions may use': '模拟器会话可使用的主机设备',
  'host bridges that simulator sessions may join': '模拟器会话可加入的主机网桥',
  'let the browser open files and run builds on this computer, as the desktop app does':
    '允许浏览器像桌面应用一样在本机上打开文件和运行编译',
};
