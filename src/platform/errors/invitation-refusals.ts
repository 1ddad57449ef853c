import type { FailureCause, InvitationState } from '../../generated/models.js';
import { failed } from './refusal-makers.js';
import type { Refusal } from './refusal.js';

const deadInvitation = (cause: FailureCause | undefined, zh: string, en: string): Refusal =>
  failed('invitation_dead', zh, en, { cause });

const CLOSED_INVITATIONS = {
  used: ['邀请已用完', 'The invitation is used up.'],
  expired: ['邀请已过期', 'The invitation has expired, or the access that it offers is over.'],
  revoked: ['邀请已被撤销', 'The invitation was revoked.'],
  lapsed: ['邀请人已不能授予此权限', "The invitation's creator can no longer give this access."],
} as const;

/** The part of `refuse` that is about invitations. */
export const invitationRefusals = {
  noInvitation: () => failed('invitation_not_found', '邀请不存在', 'No such invitation.'),
  invitationClosed: (state: Exclude<InvitationState, 'open'>) => {
    const [zh, en] = CLOSED_INVITATIONS[state];
    return deadInvitation(`invitation_${state}`, zh, en);
  },
  invitationRegisteredAll: () =>
    deadInvitation(
      undefined,
      '此邀请的注册名额已用完',
      'The invitation has registered all the accounts that it may.',
    ),
  invitationToOwnMachine: () =>
    deadInvitation(
      'own_machine',
      '这是您自己的门锁,无需接受邀请,邀请对其他人仍然有效',
      'This is your own door, so you need no invitation. It still works for others.',
    ),
  ownInvitation: () =>
    deadInvitation(
      'own_invitation',
      '这是您自己创建的邀请,它对其他人仍然有效',
      'This is your own invitation. It still works for others.',
    ),
  invitationOfWeaker: () =>
    deadInvitation(
      'stronger_than_inviter',
      '您已是这里的管理员,权限不低于邀请人',
      "You are a manager here already, and no weaker than the invitation's creator.",
    ),
  invitationLeavesGap: () =>
    deadInvitation(
      'separate_periods',
      '您已是此分组的成员,邀请的时段与您现有的时段不相连',
      "You are in this group already, for a period that does not touch the invitation's.",
    ),
  invitationNotForCaller: () =>
    deadInvitation(
      undefined,
      '邀请人现在不能把此权限授予您',
      "The invitation's creator may not give you this access now.",
    ),
  invitationOverLimit: () =>
    deadInvitation(
      'too_many_records',
      '您在此机器上带Schedule的有效权限记录过多,不能再接受邀请',
      'You have too many unended records for their Schedule to accept this invitation.',
    ),
  invitationBeforeRevocation: () =>
    deadInvitation(
      'access_taken_away',
      '管理员已收回您的权限,此邀请不能将其恢复',
      'A manager has taken access away from you, and this invitation cannot give it back.',
    ),
};
