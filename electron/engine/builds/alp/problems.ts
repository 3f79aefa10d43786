import { Problem } from '../../base/problem';

export function sdkNotFound(folder: string): Problem {
  return new Problem('alp.no-sdk', 'input', {
    en: [
      `No ALP SDK was found for ${folder}`,
      'choose the SDK folder that contains metadata/schemas (with evb, add --sdk), or set ALP_SDK_ROOT',
    ],
    zh: [
      `未找到 ${folder} 对应的 ALP SDK`,
      '请选择含有 metadata/schemas 的 SDK 文件夹（命令行请加 --sdk），或设置 ALP_SDK_ROOT',
    ],
  });
}

export function damagedSdkFile(path: string, detail: string): Problem {
  return new Problem('alp.damaged-sdk', 'input', {
    en: [`Cannot read ${path} (${detail})`, "restore it from the SDK's repository"],
    zh: [`无法读取 ${path}（${detail}）`, '请从 SDK 的代码仓库恢复此文件'],
  });
}

export function damagedManifest(path: string, detail: string): Problem {
  return new Problem('alp.damaged-manifest', 'input', {
    en: [
      `${path} is not a system manifest that this version can read (${detail})`,
      'build again, or upgrade EVB Bench',
    ],
    zh: [`${path} 不是此版本能读取的系统清单（${detail}）`, '请重新编译，或升级 EVB Bench'],
  });
}

export function actionRetired(action: string): Problem {
  return new Problem('alp.action-retired', 'input', {
    en: [`This ALP SDK has no ${action} command`, 'use an SDK that still has "west alp-renode"'],
    zh: [`此 ALP SDK 没有 ${action} 命令`, '请使用仍提供“west alp-renode”的 SDK'],
  });
}
