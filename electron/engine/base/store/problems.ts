import { messageOf, Problem } from '../problem';
import { cataloguePath } from './sqlite';

export function catalogueTooNew(path: string): Problem {
  return new Problem('catalogue.newer', 'input', {
    en: [
      `${path} is from a newer EVB Bench and was not changed`,
      'upgrade, or set EVB_HOME to another folder',
    ],
    zh: [`${path} 由更新版本的 EVB Bench 写入，未作改动`, '请升级，或用 EVB_HOME 指定其他文件夹'],
  });
}

export function catalogueUnusable(path: string, error: unknown): Problem {
  const detail = messageOf(error);
  return new Problem('catalogue.unusable', 'failed', {
    en: [`Cannot use the catalogue ${path} (${detail})`, 'check its disk, and run Doctor'],
    zh: [`无法使用数据库 ${path}（${detail}）`, '请检查其所在磁盘，并运行诊断'],
  });
}

export function catalogueDamaged(path: string, detail: string): Problem {
  return new Problem('catalogue.unusable', 'failed', {
    en: [
      `Cannot use the catalogue ${path}, because it is damaged (${detail})`,
      'close EVB Bench and restore the file from a backup, or move the file away to start a new catalogue. A new catalogue keeps the captures but loses the history and Undo',
    ],
    zh: [
      `数据库 ${path} 已损坏，无法使用（${detail}）`,
      '请关闭 EVB Bench 后从备份恢复；也可移走该文件以新建一个，采集记录会保留，但历史和撤销将丢失',
    ],
  });
}

export function savedSectorDamaged(): Problem {
  return catalogueDamaged(cataloguePath(), 'a saved sector has changed');
}

export function catalogueBusy(path: string): Problem {
  return new Problem('catalogue.busy', 'failed', {
    en: [`Another program has locked the catalogue ${path}`, 'close that program, and try again'],
    zh: [`数据库 ${path} 被其他程序锁定`, '请关闭该程序后重试'],
  });
}

export function dataDiskFull(folder: string): Problem {
  return new Problem('catalogue.disk-full', 'failed', {
    en: [
      `The disk that contains the data folder ${folder} is full`,
      'free some space on it. Keep catalogue.sqlite, which Undo needs',
    ],
    zh: [
      `数据文件夹 ${folder} 所在的磁盘已满`,
      '请释放该磁盘的空间。请保留 catalogue.sqlite，撤销需要它',
    ],
  });
}

function dataDiskReadOnly(path: string): Problem {
  return new Problem('catalogue.read-only', 'failed', {
    en: [
      `${path} cannot be written, because its disk is read-only`,
      'make the disk writable, or set EVB_HOME to a folder on another disk',
    ],
    zh: [`${path} 所在的磁盘是只读的，无法写入`, '请将该磁盘设为可写，或将 EVB_HOME 设到其他磁盘'],
  });
}

function dataDenied(path: string, code: string): Problem {
  return new Problem('catalogue.read-only', 'failed', {
    en: [
      `${path} cannot be written (${code}), because it is read-only for this user`,
      'change its owner or permissions, or set EVB_HOME to a writable folder',
    ],
    zh: [
      `当前用户对 ${path} 只读，无法写入（${code}）`,
      '请修改其所有者或权限，或将 EVB_HOME 设为可写的文件夹',
    ],
  });
}

function dataUnwritable(path: string, code: string): Problem {
  const isFile = code === 'ENOTDIR' || code === 'EEXIST';
  return new Problem('catalogue.unusable', 'failed', {
    en: [
      `${path} cannot be written (${isFile ? 'it is not a folder' : code})`,
      'check the path and its disk, or set EVB_HOME to another folder',
    ],
    zh: [
      `无法写入 ${path}（${isFile ? '它不是文件夹' : code}）`,
      '请检查路径和磁盘，或用 EVB_HOME 指定其他文件夹',
    ],
  });
}

/** Why the data folder, or something in it, cannot be written, from the system's error code. */
export function dataFolderProblem(path: string, code: string): Problem {
  if (code === 'ENOSPC' || code === 'EDQUOT') return dataDiskFull(path);
  if (code === 'EROFS') return dataDiskReadOnly(path);
  if (code === 'EACCES' || code === 'EPERM') return dataDenied(path, code);
  return dataUnwritable(path, code);
}
