import type { Warning } from '../../platform/sheets/warning.js';

/** The warnings that need to know who has which door. Those about a cell alone come from reading it. */
export const warning = {
  alreadyEnded: (column: string): Warning => ({
    code: 'already_ended',
    column,
    wording: {
      zh: '结束时间已过。此行会结束之前导入的钥匙或链接,不会开通新的。',
      en: 'This end has passed. The row ends a key or a link that an import gave, and gives nothing new.',
    },
  }),
  notAccepted: (column: string): Warning => ({
    code: 'not_accepted',
    column,
    wording: {
      zh: '此人尚未接受邀请链接,因此还没有钥匙。',
      en: 'This person has not accepted their link, so they have no key yet.',
    },
  }),
  othersGroup: (column: string, group: string, creator: string): Warning => ({
    code: 'others_group',
    column,
    wording: {
      zh: `分组${group}属于${creator},对方可以更改其中的门和权限。`,
      en: `The group ${group} belongs to ${creator}, who can change its doors and its level.`,
    },
  }),
  sameContact: (column: string, otherRow: number): Warning => ({
    code: 'same_contact',
    column,
    wording: {
      zh: `与第${otherRow}行相同,但姓名不同。两行的门会开通给同一个账号。`,
      en: `Row ${otherRow} has this too, under another name. One account gets the doors of both rows.`,
    },
  }),
  skippedRooms: (column: string, row: number): Warning => ({
    code: 'skipped_rooms',
    column,
    wording: {
      zh: `未读取"${column}"列,因为第${row}行填写的不是您管理的门。`,
      en: `The column "${column}" is not read, because in row ${row} it names no door that you manage.`,
    },
  }),
};
