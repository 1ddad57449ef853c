import { failed } from './refusal-makers.js';
import type { Refusal } from './refusal.js';
import type { Wording } from './wording.js';

const badFile = (zh: string, en: string): Refusal => failed('invalid_file', zh, en, { field: 'File' });

/** The part of `refuse` that is about spreadsheets. */
export const sheetRefusals = {
  notBase64: () => badFile('File必须是文件的base64', 'File must be the base64 of a file.'),
  unreadableFile: () =>
    badFile(
      '无法读取文件,请另存为不加密的xlsx或CSV',
      'The file cannot be read. Save it as .xlsx without a password, or as CSV.',
    ),
  brokenCsv: (row: number) => badFile(`第${row}行的引号没有闭合`, `A quote in row ${row} is never closed.`),
  fileTooLarge: (limit: string, zh: string, en: string) =>
    badFile(`文件超过了${limit}${zh}的上限`, `The file is over the limit of ${limit} ${en}.`),
  noHeader: (zh: string, en: string) =>
    badFile(`找不到包含${zh}的表头`, `No header row has a column for ${en}.`),
  unknownLimit: (header: string) =>
    badFile(
      `列"${header}"像是一项限制,但无法识别,请改名或删除`,
      `The column "${header}" looks like a limit and is not understood. Rename or remove it.`,
    ),
  sheetOfPeople: (header: string) =>
    badFile(
      `此表有"${header}"列,是人员表而不是设备表。请用人员导入,或删除该列`,
      `The column "${header}" makes this a sheet of people, not of machines. Import it as people, or remove that column.`,
    ),
  severalSheets: () =>
    badFile(
      '有多个工作表含有可导入的数据,请合并或分别保存',
      'Several sheets have rows to import. Put them on one, or save each by itself.',
    ),
  columnTwice: (header: string, other: string) =>
    badFile(
      `列"${header}"与"${other}"含义相同,请删除其一`,
      `The columns "${header}" and "${other}" mean the same. Remove one.`,
    ),
  accountDeleted: () =>
    failed(
      'user_not_found',
      '此人已注销之前导入的账号,只能另行授权',
      'This person has deleted the account that an earlier import knew. Only a grant lets them in again.',
    ),
  identityMoved: () =>
    failed(
      'user_not_found',
      '之前导入的账号已不再使用此号码或邮箱,请填写其新号码,或另行授权',
      'The account that an earlier import knew no longer has this phone or address. Name its new one, or make a grant.',
    ),
  noDoor: (name: string) =>
    failed(
      'machine_not_found',
      `您管理的分组或机器中没有名为${name}的`,
      `No group or machine that you manage is called ${name}.`,
    ),
  severalDoors: (field: string, name: string, candidates: Wording) =>
    failed(
      'invalid_field',
      `${name}对应不止一个分组或机器:${candidates.zh}。请填写MAC地址,或修改名称`,
      `${name} names more than one group or machine: ${candidates.en}. Write the MAC, or rename one.`,
      { field },
    ),
  backwardPeriod: (field: string, start: string, end: string) =>
    failed(
      'invalid_field',
      `开始时间${start}必须早于结束时间${end}`,
      `The start, ${start}, must be before the end, ${end}.`,
      { field },
    ),
  renewalLeavesGap: (field: string, end: string, start: string) =>
    failed(
      'invalid_field',
      `当前钥匙到${end}结束,而此行从${start}开始,中间有空档。请提前开始时间,或等当前钥匙结束后再导入`,
      `The running key ends on ${end} and this row starts on ${start}, which leaves a gap. Start it earlier, or import it once that key has ended.`,
      { field },
    ),
  periodClosed: (mac: string) =>
    failed(
      'user_revoked',
      `管理员已停用该用户在机器${mac}上的部分期限,表格不能重新开通`,
      `A manager has closed machine ${mac} to this person for part of this period. A sheet does not open it.`,
    ),
};
